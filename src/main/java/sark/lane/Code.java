package sark.lane;

import java.util.Locale;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import sark.expr.Bessel;
import sark.expr.Op;

/** Writes one method whose values are either vectors or plain doubles. Its callers need not know which. */
final class Code implements Opcodes {
    private static final String DOUBLES = "jdk/incubator/vector/DoubleVector";
    private static final String D = "L" + DOUBLES + ";";
    private static final String V = "Ljdk/incubator/vector/Vector;";
    private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";
    private static final String MASK = "Ljdk/incubator/vector/VectorMask;";

    private final MethodVisitor out;
    private final boolean vector;
    private final int memory;
    private int nextLocal;

    /** A method that has the arena's array in the local variable {@code memory}, and none from {@code firstFree} on. */
    Code(MethodVisitor out, boolean vector, int memory, int firstFree) {
        this.out = out;
        this.vector = vector;
        this.memory = memory;
        this.nextLocal = firstFree;
        out.visitCode();
    }

    /** Whether an operation has a vector form with the bits of its scalar one. Those of sin, exp and so on do not. */
    static boolean vectorizes(Op op) {
        return switch (op) {
            case CONSTANT, VARIABLE, ADD, SUB, MUL, DIV, NEG, SQRT, ABS, MIN, MAX, IF_LESS -> true;
            default -> false;
        };
    }

    /** The lanes in a value. */
    int length() {
        return vector ? Lanes.LENGTH : 1;
    }

    /** Whether {@link #multiplyAdd} is one instruction. */
    boolean fuses() {
        return vector && Lanes.FMA;
    }

    void end() {
        out.visitInsn(RETURN);
        out.visitMaxs(0, 0);
        out.visitEnd();
    }

    /** Pops an int into a new local variable. */
    int keepInt() {
        out.visitVarInsn(ISTORE, nextLocal);
        return nextLocal++;
    }

    /**
     * Pops an offset in memory into a new local variable. The mask changes no offset, but tells the JIT compiler that adding
     * a constant cannot overflow. Then the constant becomes part of the load or store, and costs no instructions.
     */
    int keepOffset() {
        pushConstant(Arena.CAPACITY - 1);
        out.visitInsn(IAND);
        return keepInt();
    }

    /** A new offset that is the sum of two int variables. */
    int offset(int a, int b) {
        pushInt(a);
        pushInt(b);
        addInts();
        return keepOffset();
    }

    void pushInt(int local) {
        out.visitVarInsn(ILOAD, local);
    }

    /** Pushes an int variable plus a constant. */
    void pushInt(int local, int plus) {
        pushInt(local);
        if (plus != 0) {
            pushConstant(plus);
            addInts();
        }
    }

    void pushConstant(int value) {
        out.visitLdcInsn(value);
    }

    void addInts() {
        out.visitInsn(IADD);
    }

    void increment(int local, int by) {
        pushInt(local, by);
        out.visitVarInsn(ISTORE, local);
    }

    /** A new int variable that is 0. */
    int zero() {
        pushConstant(0);
        return keepInt();
    }

    /** A new int variable that is the sum of two others. */
    int sum(int a, int b) {
        pushInt(a);
        pushInt(b);
        addInts();
        return keepInt();
    }

    /** Adds one int variable to another. */
    void addTo(int local, int other) {
        pushInt(local);
        pushInt(other);
        addInts();
        out.visitVarInsn(ISTORE, local);
    }

    /** Pushes {@code array[index]} of an int array. */
    void pushElement(int array, Runnable index) {
        out.visitVarInsn(ALOAD, array);
        index.run();
        out.visitInsn(IALOAD);
    }

    /** {@code do { body; counter += step; } while (counter < limit)}. */
    void repeat(int counter, int step, Runnable limit, Runnable body) {
        Label top = new Label();
        out.visitLabel(top);
        body.run();
        increment(counter, step);
        pushInt(counter);
        limit.run();
        out.visitJumpInsn(IF_ICMPLT, top);
    }

    /** Pops a value into a new local variable. */
    int keep() {
        int local = nextLocal;
        nextLocal += 2;
        assign(local);
        return local;
    }

    void assign(int local) {
        out.visitVarInsn(vector ? ASTORE : DSTORE, local);
    }

    void push(int local) {
        out.visitVarInsn(vector ? ALOAD : DLOAD, local);
    }

    void broadcastConstant(double value) {
        broadcast(() -> out.visitLdcInsn(value));
    }

    void broadcastVariable(int local) {
        broadcast(() -> out.visitVarInsn(DLOAD, local));
    }

    void broadcastElement(int array, Runnable index) {
        broadcast(() -> {
            out.visitVarInsn(ALOAD, array);
            index.run();
            out.visitInsn(DALOAD);
        });
    }

    private void broadcast(Runnable number) {
        pushSpecies();
        number.run();
        if (vector) {
            out.visitMethodInsn(INVOKESTATIC, DOUBLES, "broadcast", "(" + SPECIES + "D)" + D, false);
        }
    }

    /** Pushes the value in memory at an int variable plus a constant. */
    void load(int offset, int plus) {
        pushSpecies();
        out.visitVarInsn(ALOAD, memory);
        pushInt(offset, plus);
        if (vector) {
            out.visitMethodInsn(INVOKESTATIC, DOUBLES, "fromArray", "(" + SPECIES + "[DI)" + D, false);
        } else {
            out.visitInsn(DALOAD);
        }
    }

    void store(int value, int offset, int plus) {
        store(value, memory, offset, plus);
    }

    /** Stores a value in the array that a local variable holds. */
    void store(int value, int array, int offset, int plus) {
        if (vector) {
            push(value);
        }
        out.visitVarInsn(ALOAD, array);
        pushInt(offset, plus);
        if (vector) {
            out.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "intoArray", "([DI)V", false);
        } else {
            push(value);
            out.visitInsn(DASTORE);
        }
    }

    /** Pushes a·b + c. */
    void multiplyAdd(int a, int b, int c) {
        if (fuses()) {
            push(a);
            push(b);
            push(c);
            call("fma", V + V, D);
        } else {
            operate(Op.MUL, a, b);
            operate(Op.ADD, keep(), c);
        }
    }

    /** Pushes the result of an operation on local variables. */
    void operate(Op op, int... arguments) {
        if (op == Op.IF_LESS) {
            ifLess(arguments);
            return;
        }
        for (int argument : arguments) {
            push(argument);
        }
        String name = op.name().toLowerCase(Locale.ROOT);
        if (vector) {
            call(name, V.repeat(op.arity() - 1), D);
            return;
        }
        switch (op) {
            case ADD -> out.visitInsn(DADD);
            case SUB -> out.visitInsn(DSUB);
            case MUL -> out.visitInsn(DMUL);
            case DIV -> out.visitInsn(DDIV);
            case NEG -> out.visitInsn(DNEG);
            case BESSELJ, BESSELY ->
                out.visitMethodInsn(INVOKESTATIC, Type.getInternalName(Bessel.class), name, "(DD)D", false);
            default ->
                out.visitMethodInsn(INVOKESTATIC, "java/lang/Math", name, "(" + "D".repeat(op.arity()) + ")D", false);
        }
    }

    private void ifLess(int[] arguments) {
        if (vector) {
            push(arguments[3]);
            push(arguments[2]);
            push(arguments[0]);
            push(arguments[1]);
            call("lt", V, MASK);
            call("blend", V + MASK, D);
            return;
        }
        Label otherwise = new Label();
        Label done = new Label();
        push(arguments[0]);
        push(arguments[1]);
        out.visitInsn(DCMPG);
        out.visitJumpInsn(IFGE, otherwise);
        push(arguments[2]);
        out.visitJumpInsn(GOTO, done);
        out.visitLabel(otherwise);
        push(arguments[3]);
        out.visitLabel(done);
    }

    private void call(String name, String parameters, String result) {
        out.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, name, "(" + parameters + ")" + result, false);
    }

    private void pushSpecies() {
        if (vector) {
            out.visitFieldInsn(GETSTATIC, DOUBLES, "SPECIES_" + 64 * Lanes.LENGTH, SPECIES);
        }
    }
}
