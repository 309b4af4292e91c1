package dev.pivotry.io.basis;

import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import java.io.IOException;
import java.io.Writer;

/** Writes an MPS basis file that reads back as the same basis. It is a fixed one if the names are short. */
public final class BasisWriter {
    /** Clp passes over a line with one name, so such a line gets the word that Clp itself puts there. */
    private static final String FILLER = "_dummy_";

    private BasisWriter() {}

    /** Pairs the basic columns with the nonbasic rows, both in their order. */
    public static void write(Basis basis, Problem problem, Writer out) throws IOException {
        BasisFit.require(basis, problem);
        StringBuilder title = new StringBuilder("NAME          ");
        problem.name().codePoints().forEach(c -> title.appendCodePoint(TextInput.keeps(c) ? c : ' '));
        out.write(title.toString().strip() + "\n* Rows " + problem.rows() + " Cols " + problem.columns() + "\n");
        int row = nextNonbasic(basis, 0);
        for (int col = 0; col < basis.columns(); col++) {
            String name = problem.columnName(col);
            if (basis.column(col) == BasisStatus.AT_UPPER) {
                line(out, "UL", new Names(name, FILLER), problem);
            } else if (basis.column(col) == BasisStatus.BASIC && row == basis.rows()) {
                line(out, "BS", new Names(name, FILLER), problem);
            } else if (basis.column(col) == BasisStatus.BASIC) {
                String type = basis.row(row) == BasisStatus.AT_UPPER ? "XU" : "XL";
                line(out, type, new Names(name, problem.rowName(row)), problem);
                row = nextNonbasic(basis, row + 1);
            }
        }
        if (row < basis.rows()) {
            throw new PivotryException("the basis has no basic column left for the nonbasic row "
                    + TextInput.quote(problem.rowName(row)) + ", expected as many basic lines as there are rows");
        }
        out.write("ENDATA\n");
    }

    private static int nextNonbasic(Basis basis, int from) {
        int row = from;
        while (row < basis.rows() && basis.row(row) == BasisStatus.BASIC) row++;
        return row;
    }

    private static void line(Writer out, String type, Names names, Problem problem) throws IOException {
        String text = names.text();
        boolean paired = type.charAt(0) == 'X';
        Names back = Names.read(text.strip(), paired, problem);
        boolean same = paired ? back.equals(names) : back.column().equals(names.column());
        if (!same || !text.codePoints().allMatch(TextInput::keeps)) {
            throw new PivotryException("a basis file cannot hold the name " + TextInput.quote(names.column())
                    + (paired ? " beside " + TextInput.quote(names.row()) : "")
                    + ", expected printable names with no blank at an end or beside another");
        }
        out.write(" " + type + " " + text + "\n");
    }
}
