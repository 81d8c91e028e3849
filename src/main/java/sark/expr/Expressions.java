package sark.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.scijava.parsington.Group;
import sark.io.InputException;
import sark.io.Spelling;

/**
 * Turns a formula as a mathematician types it into an {@link Expr}. Nothing in a formula is ever run as code.
 *
 * <p>From loose to tight: {@code ||}; {@code &&}; comparisons, which chain as in {@code 0 < x < 1}; {@code + -};
 * {@code * /}; then signs and {@code ^}, from the right. So {@code -x^2} is −(x²) and {@code 2^3^2} is 512. All
 * numbers are real, and a comparison is 1 or 0.
 */
public final class Expressions {
    private static final int MAX_LENGTH = 20_000;

    private final Postfix postfix;
    private final Map<String, Expr> names;
    private final Collection<String> variables;
    private final Deque<Operand> stack = new ArrayDeque<>();

    /**
     * An entry of the stack. A name has no values yet, since it may turn out to be a function; brackets hold several.
     * After a comparison, {@code compared} is its right side, for the next comparison in a chain.
     */
    private record Operand(String name, List<Expr> values, Expr compared, int column) {}

    private Expressions(String text, Map<String, Expr> names, Collection<String> variables) {
        this.postfix = new Postfix(text);
        this.names = names;
        this.variables = variables;
    }

    /** A formula in the given variables. */
    public static Expr parse(String text, String... variables) {
        Set<String> names = Set.of(variables);
        return parse(text, names.stream().collect(Collectors.toMap(Function.identity(), Expr::variable)), names);
    }

    /**
     * A formula in the given names, or an {@link InputException} that gives the column.
     *
     * @param names what each name stands for
     * @param variables the variables on which the formula may depend, directly or through a name
     */
    public static Expr parse(String text, Map<String, Expr> names, Collection<String> variables) {
        if (text.length() > MAX_LENGTH) {
            throw new InputException(
                    "a formula of " + text.length() + " characters is past the limit of " + MAX_LENGTH);
        }
        return new Expressions(text, names, variables).evaluate();
    }

    /** Whether a word can be given a meaning of its own: it is spelt like a name, and is no function, nor pi. */
    public static boolean isFreeName(String word) {
        return word.matches("\\p{L}[\\p{L}0-9_]*") && !Functions.names().contains(word) && !isPi(word);
    }

    private Expr evaluate() {
        for (Object token : postfix.parsePostfix()) {
            if (token instanceof Postfix.Numeral numeral) {
                push(Expr.of(numeral.value()), null, numeral.column());
            } else if (token instanceof Postfix.Name name) {
                stack.push(new Operand(name.getToken(), null, null, name.column()));
            } else if (token instanceof Postfix.Sign sign) {
                operate(sign);
            } else if (token instanceof Group group) {
                gather(group.getArity());
            } else {
                call(stack.pop(), stack.pop());
            }
        }
        return value(stack.pop());
    }

    private void operate(Postfix.Sign sign) {
        Operand right = stack.pop();
        if (sign.getArity() == 1) {
            push(Functions.prefix(sign.getToken(), value(right)), null, sign.column());
            return;
        }
        Operand left = stack.pop();
        Expr a = value(left);
        Expr b = value(right);
        if (sign.compares() && left.compared() != null) {
            push(Functions.infix("&&", a, Functions.infix(sign.getToken(), left.compared(), b)), b, sign.column());
        } else {
            push(Functions.infix(sign.getToken(), a, b), sign.compares() ? b : null, sign.column());
        }
    }

    private void gather(int count) {
        Deque<Expr> values = new ArrayDeque<>();
        int column = stack.element().column();
        for (int i = 0; i < count; i++) {
            values.push(value(stack.pop()));
        }
        stack.push(new Operand(null, new ArrayList<>(values), null, column));
    }

    private void call(Operand arguments, Operand function) {
        String name = function.name();
        if (names.containsKey(name) || isPi(name)) {
            throw postfix.error(
                    function.column(), Spelling.quote(name) + " is no function; write * before the bracket");
        }
        if (!Functions.names().contains(name)) {
            throw postfix.error(function.column(), Spelling.unknown("function", name, Functions.names()));
        }
        if (Functions.arity(name) != arguments.values().size()) {
            throw postfix.error(
                    function.column(),
                    name + " takes " + Functions.arity(name) + (Functions.arity(name) == 1 ? " argument" : " arguments")
                            + ", not " + arguments.values().size());
        }
        Expr value;
        try {
            value = Functions.call(name, arguments.values());
        } catch (InputException e) {
            throw postfix.error(function.column(), e.getMessage());
        }
        push(value, null, function.column());
    }

    private void push(Expr value, Expr compared, int column) {
        if (value.isConstant() && !Double.isFinite(value.value())) {
            throw postfix.error(column, "the value here is " + value.value() + "; it must be a finite real number");
        }
        stack.push(new Operand(null, List.of(value), compared, column));
    }

    private Expr value(Operand operand) {
        if (operand.name() != null) {
            return lookUp(operand.name(), operand.column());
        }
        if (operand.values().size() > 1) {
            throw postfix.error(operand.column(), Postfix.COMMA);
        }
        return operand.values().get(0);
    }

    private Expr lookUp(String name, int column) {
        Expr meaning = names.get(name);
        if (meaning == null && (isPi(name) || name.equals("e"))) {
            return Expr.of(isPi(name) ? Math.PI : Math.E);
        }
        if (meaning == null) {
            Set<String> known = new TreeSet<>(Set.of("pi", "e"));
            names.keySet().stream().filter(other -> isAllowed(names.get(other))).forEach(known::add);
            throw postfix.error(
                    column,
                    Functions.names().contains(name)
                            ? name + " needs its argument in brackets"
                            : Spelling.unknown("name", name, known));
        }
        if (!isAllowed(meaning)) {
            List<String> named =
                    variables.stream().filter(Expressions::isFreeName).toList();
            throw postfix.error(
                    column,
                    Spelling.quote(name) + " cannot be used here: this value "
                            + (named.isEmpty()
                                    ? "must be constant"
                                    : "may depend only on " + String.join(", ", named)));
        }
        return meaning;
    }

    private boolean isAllowed(Expr meaning) {
        return variables.containsAll(meaning.variables());
    }

    private static boolean isPi(String word) {
        return word.equals("pi") || word.equals("π");
    }
}
