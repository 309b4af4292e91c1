package dev.pivotry.io.matrix;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.pivotry.io.text.NumberText;
import dev.pivotry.linalg.paging.Sheet;
import dev.pivotry.linalg.paging.Workspace;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes a matrix in any format, a line at a time. */
final class MatrixWriter {
    private final OutputStream out;
    private final Runnable checkpoint;
    private final StringBuilder text = new StringBuilder();

    /** Carries a failure of the output through a visitor, apart from any failure of the sheet's own file. */
    private static final class OutputFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final IOException failure;

        OutputFailure(IOException failure) {
            super(failure);
            this.failure = failure;
        }
    }

    MatrixWriter(OutputStream out, Runnable checkpoint) {
        this.out = out;
        this.checkpoint = checkpoint;
    }

    void write(MatrixFile file, Workspace workspace) throws IOException {
        Sheet sheet = file.sheet();
        try {
            switch (file.format()) {
                case NPY -> npy(sheet, file.flat());
                case MTX -> market(sheet, workspace);
                case CSV -> sheet.forEachRow(checkpoint, (row, entries) -> line(entries, ','));
                case TSV -> sheet.forEachRow(checkpoint, (row, entries) -> line(entries, '\t'));
            }
        } catch (OutputFailure e) {
            throw e.failure;
        }
        out.flush();
    }

    private void npy(Sheet sheet, boolean flat) {
        put(NpyHeader.ofDoubles(sheet.rows() + (flat ? "," : ", " + sheet.cols())));
        byte[] bytes = new byte[Math.multiplyExact(Double.BYTES, sheet.cols())];
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        sheet.forEachRow(checkpoint, (row, entries) -> {
            buffer.asDoubleBuffer().put(entries);
            put(bytes);
        });
    }

    /** The format goes by columns, and an inverse is cheap to read only by rows, so it passes through a plain sheet. */
    private void market(Sheet sheet, Workspace workspace) {
        Sheet plain = workspace.create(sheet.rows(), sheet.cols());
        sheet.forEachRow(checkpoint, plain.rowWriter());
        put(("%%MatrixMarket matrix array real general\n" + sheet.rows() + " " + sheet.cols() + "\n")
                .getBytes(US_ASCII));
        int batch = Math.min(sheet.cols(), workspace.lines(sheet.rows()));
        plain.forEachColumn(batch, checkpoint, (col, entries) -> line(entries, '\n'));
    }

    private void line(double[] entries, char separator) {
        text.setLength(0);
        for (double entry : entries) text.append(NumberText.format(entry)).append(separator);
        text.setCharAt(text.length() - 1, '\n');
        put(text.toString().getBytes(US_ASCII));
    }

    private void put(byte[] bytes) {
        try {
            out.write(bytes);
        } catch (IOException e) {
            throw new OutputFailure(e);
        }
    }
}
