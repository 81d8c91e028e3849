package sark.tableau.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Follows the assignments of a Python, MATLAB or Julia file from top to bottom, and runs nothing. Whatever changes a
 * name in a way that is not understood makes its value unknown, so that no stale value is taken for the tableau.
 */
final class CodeSource {
    private static final int MAX_NAMES = 5_000;
    private static final int MAX_REMEMBERED = 300;
    private static final int MAX_TARGET = 40;

    /** The words that open a block. */
    private static final String[] HEADERS = {
        "def", "class", "function", "if", "elif", "elseif", "else", "switch", "case", "otherwise", "for", "while"
    };

    private final Language language;
    private final Algebra algebra;
    private final Bindings bindings;
    private final Storage storage;
    private final WritingFunctions functions = new WritingFunctions();
    private final List<Draft> records = new ArrayList<>();
    private Map<String, Value> names = new HashMap<>();
    /** The names as they were at the start of each open if or switch, by its indentation. */
    private final TreeMap<Integer, Map<String, Value>> branches = new TreeMap<>();
    /** The indentations of the open blocks that may run never or often: an entry that they change is not known. */
    private final Deque<Integer> blocks = new ArrayDeque<>();
    /** The line that opened each of them. */
    private final Deque<Integer> blockLines = new ArrayDeque<>();

    private final Map<String, Integer> firstLines = new HashMap<>();

    private CodeSource(Language language) {
        this.language = language;
        algebra = new Algebra(language);
        bindings = new Bindings(language.toString());
        storage = new Storage(language, this::valueOf);
    }

    static List<Draft> read(String text, Language language) {
        CodeSource source = new CodeSource(language);
        List<Token> statement = new ArrayList<>();
        int depth = 0;
        for (Token token : Token.split(text, language)) {
            depth = Math.max(0, depth + token.nesting());
            boolean continued = language == Language.JULIA
                    && !statement.isEmpty()
                    && statement.get(statement.size() - 1).is("=", "+", "-", "*", "/", "//", ",");
            if (depth == 0
                    && (token.is(";")
                            || token.is("\n") && !continued
                            || token.is(",") && language == Language.MATLAB)) {
                source.statement(statement);
                statement = new ArrayList<>();
            } else if (!token.is("\n")
                    || language != Language.PYTHON
                            && !(continued
                                    && !statement.get(statement.size() - 1).is(","))
                            && depth > 0) {
                statement.add(token);
            }
        }
        source.statement(statement);
        List<Draft> drafts = new ArrayList<>(source.bindings.drafts());
        drafts.addAll(source.records);
        return drafts.isEmpty() ? source.bindings.incomplete().stream().toList() : drafts;
    }

    Language language() {
        return language;
    }

    Algebra algebra() {
        return algebra;
    }

    Optional<Value> valueOf(String name) {
        return Optional.ofNullable(names.get(name));
    }

    /** A dictionary, a struct or the keywords of a call. */
    void record(Map<String, Value> fields) {
        if (fields.values().stream().anyMatch(Value.Array.class::isInstance) && records.size() < MAX_NAMES) {
            Bindings record = new Bindings(language.toString());
            fields.forEach(record::field);
            records.addAll(record.drafts());
        }
    }

    private void statement(List<Token> all) {
        List<Token> tokens = !all.isEmpty() && all.get(0).is("const", "local", "global", "return")
                ? all.subList(1, all.size())
                : all;
        if (tokens.isEmpty()) {
            return;
        }
        Token first = all.get(0);
        while (!blocks.isEmpty() && language == Language.PYTHON && first.column() <= blocks.peek()) {
            leaveBlock();
        }
        if (first.is("end", "endif", "endfor", "endwhile", "endswitch")
                && language != Language.PYTHON
                && !blocks.isEmpty()) {
            leaveBlock();
        }
        if (first.is(HEADERS)) {
            header(tokens);
            return;
        }
        functions.exposedBy(tokens).forEach(name -> forget(name, first.line()));
        for (int k = 1; k + 2 < tokens.size(); k++) {
            // NumPy's functions that write into an argument.
            if (tokens.get(k).is("out")
                            && tokens.get(k - 1).is(",")
                            && tokens.get(k + 1).is("=")
                    || tokens.get(k).is("copyto", "put", "place", "putmask")
                            && tokens.get(k + 1).is("(")) {
                forget(name(tokens.subList(k + 2, tokens.size())), first.line());
            }
        }
        int equals = outermost(
                tokens, "=", ".=", "+=", "-=", "*=", "/=", "//=", "**=", "^=", ".+=", ".-=", ".*=", "./=", ".^=");
        if (equals > 0 && equals <= MAX_TARGET) {
            assignAll(tokens, equals);
            return;
        }
        new Literals(this, tokens).whole();
        forgetWhatItChanges(tokens, equals);
    }

    /** A statement such as b.reverse() or push!(b, 0), or an assignment whose target is too long to follow. */
    private void forgetWhatItChanges(List<Token> tokens, int equals) {
        Token first = tokens.get(0);
        boolean method = tokens.size() > 2
                && tokens.stream()
                        .limit(6)
                        .anyMatch(token -> token.is(
                                "append", "insert", "extend", "pop", "reverse", "sort", "fill", "resize", "itemset",
                                "put"));
        if (method
                || equals > 0
                || tokens.stream()
                        .limit(3)
                        .anyMatch(token -> token.text().endsWith("!") || token.is("fill_diagonal"))) {
            int start = method || equals > 0 ? 0 : Math.max(0, outermost(tokens, "(") + 1);
            forget(
                    name(tokens.subList(start, tokens.size())).replaceFirst(method ? "\\.\\w+$" : "$^", ""),
                    first.line());
        }
    }

    /** In x = y = 1, each name gets the last expression. */
    private void assignAll(List<Token> tokens, int equals) {
        List<List<Token>> targets = new ArrayList<>(List.of(tokens.subList(0, equals)));
        int start = equals + 1;
        int next = outermost(tokens.subList(start, tokens.size()), "=");
        while (next > 0 && next <= MAX_TARGET && targets.size() < MAX_TARGET) {
            targets.add(tokens.subList(start, start + next));
            start += next + 1;
            next = outermost(tokens.subList(start, tokens.size()), "=");
        }
        List<Token> expression = tokens.subList(start, tokens.size());
        Value value = new Literals(this, expression).whole();
        // A literal that cannot be read is still an array: its tableau must not go unmentioned beside one that can.
        boolean literal = IntStream.range(0, expression.size() - 1)
                .anyMatch(k -> expression.get(k).is("[")
                        && (expression.get(k + 1).is("[", "-", "\n")
                                || expression.get(k + 1).kind() == Token.Kind.NUMBER)
                        && (k == 0
                                || expression.get(k).spaced()
                                || expression.get(k - 1).is("(")));
        Value kept = literal && value instanceof Value.Unknown ? new Value.Array(List.of(value), value.line()) : value;
        if (tokens.get(equals).is("=")) {
            storage.define(
                    targets.stream()
                            .flatMap(target -> givenAnew(target).stream())
                            .toList(),
                    expression,
                    kept);
        }
        targets.forEach(target -> assign(target, tokens.get(equals).text(), expression, kept));
    }

    /** The names in a target such as x or x, y; none if it has an index. */
    private static List<String> givenAnew(List<Token> target) {
        return IntStream.range(0, target.size())
                .filter(k -> target.get(k).kind() == Token.Kind.NAME
                        && (k == 0 || target.get(k - 1).is(",", "for")))
                .filter(k -> target.stream().allMatch(token -> token.nesting() == 0))
                .mapToObj(k -> name(target.subList(k, target.size())))
                .toList();
    }

    private void leaveBlock() {
        blocks.pop();
        blockLines.pop();
    }

    /** A line that opens a block. Parameters and the variables of loops hide the names outside. */
    private void header(List<Token> tokens) {
        Token first = tokens.get(0);
        if (first.is("if", "switch") && names.size() < MAX_REMEMBERED && first.column() < MAX_REMEMBERED) {
            branches.tailMap(first.column()).clear();
            branches.put(first.column(), Map.copyOf(names));
        } else if (first.is("elif", "elseif", "else", "case", "otherwise")
                && branches.floorKey(first.column()) != null) {
            names = new HashMap<>(branches.floorEntry(first.column()).getValue());
        }
        functions.define(tokens, language);
        if (!first.is("if", "switch", "for", "while")) {
            bindings.endBlock();
        }
        if (first.is("if", "for", "while", "switch")
                || language == Language.PYTHON && first.is("elif", "else", "case")) {
            blocks.push(first.column());
            blockLines.push(first.line());
        }
        int colon = language == Language.PYTHON ? outermost(tokens, ":") : -1;
        defineLoopVariables(tokens, colon);
        for (Token token : tokens.subList(
                0,
                first.is("for")
                        ? Math.max(0, outermost(tokens, "in", "=", "\u2208"))
                        : first.is("def", "function") ? (colon < 0 ? tokens.size() : colon) : 0)) {
            names.computeIfPresent(
                    token.text(),
                    (name, old) -> token.kind() == Token.Kind.NAME
                            ? new Value.Unknown(name + " is a parameter or the variable of a loop", first.line())
                            : old);
        }
        if (colon > 0 && colon + 1 < tokens.size() && !tokens.get(colon + 1).is(HEADERS)) {
            statement(tokens.subList(colon + 1, tokens.size()));
        }
    }

    private void defineLoopVariables(List<Token> tokens, int colon) {
        Token first = tokens.get(0);
        int in = first.is("for") ? outermost(tokens, "in") : -1;
        if (in > 0 && colon > in) {
            // The variable of a loop over a matrix is each of its rows.
            List<Token> rows = tokens.subList(in + 1, colon).stream()
                    .filter(token ->
                            valueOf(token.text()).filter(Value::isMatrix).isPresent())
                    .toList();
            boolean counted = tokens.get(in + 1).is("range");
            storage.define(
                    givenAnew(tokens.subList(0, in)),
                    counted ? List.of() : rows,
                    counted || rows.isEmpty() ? new Value.Scalar("", first.line()) : new Value.Blank(first.line()));
        }
    }

    private void assign(List<Token> written, String operator, List<Token> expression, Value given) {
        int annotation = outermost(written, ":", "::");
        List<Token> target = annotation > 0 ? written.subList(0, annotation) : written;
        Value value = given;
        int line = target.get(0).line();
        if (outermost(target, ",") > 0 || target.get(0).kind() != Token.Kind.NAME) {
            unpack(target, value, line);
            return;
        }
        String name = name(target);
        List<Token> index = target.subList(2 * name.split("\\.").length - 1, target.size());
        if (index.size() == 3 && index.get(1).kind() == Token.Kind.STRING) {
            put(name + "." + index.get(1).text(), value, line, false);
            return;
        }
        if (language == Language.PYTHON && name.matches(".+\\.(T|flat)")) {
            forget(name.substring(0, name.lastIndexOf('.')), line);
            return;
        }
        boolean whole = index.isEmpty() && operator.equals("=");
        boolean update = !whole || mentions(expression, name);
        if (language == Language.JULIA && !index.isEmpty() && index.get(0).is("(")) {
            return;
        }
        if (update && !blocks.isEmpty() && firstLines.getOrDefault(name, Integer.MAX_VALUE) < blockLines.peek()) {
            value = new Value.Unknown(name + " is changed in a branch or a loop, on line " + line, line);
        } else if (!whole) {
            value = changed(name, index, operator, value, line);
        }
        put(name, value, line, update && names.containsKey(name));
        if (inPlace(index, operator)) {
            functions.changed(name);
            forgetViews(name, line);
        }
    }

    private static boolean mentions(List<Token> expression, String name) {
        return IntStream.range(0, expression.size())
                .anyMatch(k -> expression.get(k).kind() == Token.Kind.NAME
                        && (k == 0 || !expression.get(k - 1).is("."))
                        && (name(expression.subList(k, expression.size())) + ".").startsWith(name + "."));
    }

    /** Julia's x *= 2 makes a new array, and x .*= 2 does not. */
    private boolean inPlace(List<Token> index, String operator) {
        return !index.isEmpty() || !operator.equals("=") && (language == Language.PYTHON || operator.startsWith("."));
    }

    /** As in x, y = 1, 2. An array with an index among the targets is changed, and is no longer known. */
    private void unpack(List<Token> target, Value value, int line) {
        List<String> each = target.stream()
                .filter(token -> token.kind() == Token.Kind.NAME)
                .map(Token::text)
                .toList();
        boolean plain = language != Language.MATLAB
                && target.size() == 2 * each.size() - 1
                && value.items().size() == each.size();
        for (int k = 0; k < each.size(); k++) {
            put(
                    each.get(k),
                    plain
                            ? value.items().get(k)
                            : new Value.Unknown(each.get(k) + " is computed on line " + line, line),
                    line,
                    target.get(0).is("@"));
        }
        for (int k = 0; k + 1 < target.size(); k++) {
            if (target.get(k).kind() == Token.Kind.NAME && target.get(k + 1).nesting() > 0) {
                int start = k;
                while (start > 1 && target.get(start - 1).is(".")) {
                    start -= 2;
                }
                forget(name(target.subList(start, k + 1)), line);
            }
        }
    }

    private Value changed(String name, List<Token> index, String operator, Value value, int line) {
        if (!index.isEmpty() && storage.truncates(name, value)) {
            return new Value.Unknown(
                    name + " is an array of integers, so NumPy cuts off the fraction that line " + line
                            + " puts into it; give it dtype=float",
                    line);
        }
        Value old = valueOf(name)
                .orElse(
                        language == Language.MATLAB
                                ? new Value.Array(List.of(), line)
                                : new Value.Unknown(name + " has no value yet", line));
        boolean plain = operator.matches("\\.?=");
        try {
            if (index.isEmpty()) {
                return plain
                        ? algebra.set(old, List.of(), value)
                        : algebra.combine(old, operator.replace("=", ""), value);
            }
            return plain
                    ? new Literals(this, index).assign(old, value)
                    : new Value.Unknown(name + " is changed with " + operator + " on line " + line, line);
        } catch (Unreadable e) {
            return new Value.Unknown(e.getMessage(), line);
        }
    }

    private void forgetViews(String name, int line) {
        for (String other : storage.reachedFrom(name)) {
            put(
                    other,
                    new Value.Unknown(
                            other + " may share its entries with " + name + ", which is changed on line " + line
                                    + "; make a copy",
                            line),
                    line,
                    true);
        }
    }

    private void forget(String name, int line) {
        forgetViews(name, line);
        if (names.containsKey(name)) {
            put(
                    name,
                    new Value.Unknown(name + " is changed on line " + line + ", and the file is never run", line),
                    line,
                    true);
        }
    }

    private void put(String name, Value value, int line, boolean update) {
        if (names.size() < MAX_NAMES || names.containsKey(name)) {
            names.put(name, value);
        }
        if (!update) {
            firstLines.put(name, line);
        }
        bindings.bind(name, value, line, update);
    }

    /** The dotted name that the tokens start with. */
    static String name(List<Token> tokens) {
        StringBuilder name =
                new StringBuilder(tokens.isEmpty() ? "" : tokens.get(0).text());
        for (int k = 1;
                k + 1 < Math.min(tokens.size(), MAX_TARGET)
                        && tokens.get(k).is(".")
                        && tokens.get(k + 1).kind() == Token.Kind.NAME;
                k += 2) {
            name.append('.').append(tokens.get(k + 1).text());
        }
        return name.toString();
    }

    /** The first such mark outside all brackets; −1 if there is none. */
    private static int outermost(List<Token> tokens, String... marks) {
        for (int k = 0, depth = 0; k < tokens.size(); depth += tokens.get(k++).nesting()) {
            if (depth == 0 && tokens.get(k).is(marks)) {
                return k;
            }
        }
        return -1;
    }
}
