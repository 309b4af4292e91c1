package dev.pivotry.io.lp;

import dev.pivotry.io.draft.Limits;
import dev.pivotry.io.lp.Lexer.Token;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Problem;
import dev.pivotry.model.written.Decimal;
import dev.pivotry.model.written.NameTable;
import dev.pivotry.model.written.Part;
import dev.pivotry.model.written.Sums;
import dev.pivotry.model.written.Written;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Reads the constraints of an LP file: {@code sum <= 5}, {@code 1 <= sum} and {@code 1 <= sum <= 5}. */
final class LpRows {
    private static final String RIGHT_SIDE = "a number; variables belong on the left";

    private final TextInput in;
    private final Lexer lexer;
    private final Terms terms;
    private final NameTable labels = new NameTable();
    private final BitSet labelled = new BitSet();
    private final Sums writtenLower = new Sums();
    private final Sums writtenUpper = new Sums();
    private double[] lower = new double[256];
    private double[] upper = new double[256];
    private int count;

    LpRows(TextInput in, Lexer lexer, Terms terms) {
        this.in = in;
        this.lexer = lexer;
        this.terms = terms;
    }

    int count() {
        return count;
    }

    void read() {
        if (count == lower.length) {
            lower = Arrays.copyOf(lower, 2 * count);
            upper = Arrays.copyOf(upper, 2 * count);
        }
        lower[count] = Double.NEGATIVE_INFINITY;
        upper[count] = Double.POSITIVE_INFINITY;
        if (lexer.token() == Token.LABEL) label();
        terms.sum(count);
        if (!lexer.isRelation()) throw lexer.unexpected("+, -, <=, >= or =");
        Token relation = lexer.token();
        lexer.advance();
        if (terms.isConstant() && !lexer.restIsNumber()) numberFirst(relation);
        else rightSide(relation);
        // Otherwise the y of "x >= 2 y" could pass for the start of the next row.
        if (!lexer.isFirstOnLine() && lexer.token() != Token.LABEL) {
            throw lexer.unexpected("the end of the row; the right-hand side is one number");
        }
        count++;
    }

    private void label() {
        int known = labels.size();
        if (labels.intern(in.bytes(), lexer.start(), lexer.end()) < known) {
            throw in.error(lexer.start(), "row " + lexer.quote() + " is declared twice, expected a new name");
        }
        labelled.set(count);
        lexer.advance();
    }

    private void numberFirst(Token relation) {
        double side = terms.constant();
        List<Decimal> written = List.copyOf(terms.constants());
        if (lexer.endsSection() || lexer.token() == Token.LABEL) throw lexer.unexpected("a number or a variable");
        terms.sum(count);
        bound(LpReader.reversed(relation), side);
        log(LpReader.reversed(relation), side, written);
        if (!lexer.isRelation()) return;
        if (lexer.token() != relation || relation == Token.EQUAL) {
            throw lexer.unexpected("a range with <= twice or >= twice");
        }
        lexer.advance();
        rightSide(relation);
    }

    private void rightSide(Token relation) {
        double side = terms.signedNumber(RIGHT_SIDE);
        bound(relation, side);
        if (terms.written() != null || !terms.constants().isEmpty()) {
            log(relation, side, List.of(Decimal.of(side, terms.written())));
        }
        lexer.advance();
    }

    private void bound(Token relation, double side) {
        double value = side - terms.constant();
        if (relation != Token.LESS) lower[count] = Limits.lower(in, lexer.start(), value);
        if (relation != Token.GREATER) upper[count] = Limits.upper(in, lexer.start(), value);
    }

    /** Puts a finite bound into the side table: the terms of a side, less the constants that stand across from it. */
    private void log(Token relation, double side, List<Decimal> written) {
        if (!Double.isFinite(side - terms.constant())) return;
        if (relation != Token.LESS) log(writtenLower, written);
        if (relation != Token.GREATER) log(writtenUpper, written);
    }

    private void log(Sums bounds, List<Decimal> side) {
        for (Decimal term : side) bounds.add(count, term);
        for (Decimal term : terms.constants()) bounds.add(count, term.times(-1));
    }

    /** Hands the rows to a builder. One without a label is named by its position: c1, c2 and so on. */
    void fill(Problem.Builder builder) {
        String[] names = new String[count];
        int label = 0;
        for (int row = 0; row < count; row++) {
            names[row] = labelled.get(row) ? labels.get(label++) : unusedName("c" + (row + 1));
        }
        builder.rowBounds(Arrays.copyOf(lower, count), Arrays.copyOf(upper, count))
                .rowNames(names);
        Written.attach(builder, Part.ROW_LOWER, writtenLower);
        Written.attach(builder, Part.ROW_UPPER, writtenUpper);
    }

    /** Returns a name, lengthened until no row has it as its label. */
    String unusedName(String wanted) {
        String name = wanted;
        while (labels.find(name) >= 0) name += "_";
        return name;
    }
}
