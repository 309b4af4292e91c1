package dev.pivotry.cli;

import dev.pivotry.ModelFormat;
import dev.pivotry.io.matrix.MatrixFormat;
import dev.pivotry.model.Backend;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Constants as a flag's values: parses their labels, and lists them for the help. */
abstract class Labels<E> implements ITypeConverter<E>, Iterable<String> {
    private final List<E> constants;
    private final List<String> labels;

    Labels(E[] constants, Function<E, String> label) {
        this.constants = Arrays.asList(constants);
        this.labels = this.constants.stream().map(label).toList();
    }

    @Override
    public E convert(String value) {
        String lower = value.toLowerCase(Locale.ROOT);
        int index = Math.max(labels.indexOf(lower), labels.indexOf(lower.replace('-', '_')));
        if (index < 0) {
            throw new TypeConversionException("found '" + value + "', expected " + String.join(", ", labels));
        }
        return constants.get(index);
    }

    @Override
    public Iterator<String> iterator() {
        return labels.iterator();
    }

    static final class AllMethods extends Labels<String> {
        AllMethods() {
            super(Kinds.methods().toArray(String[]::new), label -> label);
        }
    }

    static final class KindsOfProblem extends Labels<Kind> {
        KindsOfProblem() {
            super(Kinds.ALL.toArray(Kind[]::new), Kind::label);
        }
    }

    static final class Backends extends Labels<Backend> {
        Backends() {
            super(Backend.values(), Backend::label);
        }
    }

    static final class Formats extends Labels<ModelFormat> {
        Formats() {
            super(ModelFormat.values(), ModelFormat::label);
        }
    }

    static final class MatrixFormats extends Labels<MatrixFormat> {
        MatrixFormats() {
            super(MatrixFormat.values(), MatrixFormat::label);
        }
    }
}
