package dev.pivotry.io.matrix;

import dev.pivotry.io.text.TextInput;
import dev.pivotry.io.text.Words;
import dev.pivotry.model.Listener;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** A knapsack's file: a table with headings, or Pisinger's list of numbers. The items' names are all different. */
public record ItemTable(double capacity, List<Row> rows) {
    /** An item; {@link Long#MAX_VALUE} copies stand for no limit. Only a plan has an owner, its subsidiary. */
    public record Row(String name, double weight, double value, long copies, String owner) {}

    /** Reads a table of plans, whose names differ within each subsidiary. The capacity is the budget. */
    public static ItemTable readPlans(TextInput in, OptionalDouble budget, Listener listener) {
        return new ItemReader(in, listener, true).read(budget);
    }

    /** Reads the rest of the input. A capacity that is given takes the place of the file's. */
    public static ItemTable read(TextInput in, OptionalDouble capacity, Listener listener) {
        ItemReader table = new ItemReader(in, listener, false);
        String first = table.peek();
        if (first.isEmpty()) throw in.error(in.end(), "the file has no items, expected a knapsack");
        return first.matches("[-+.\\d][-+.\\deE\\s]*") ? readList(in, capacity) : table.read(capacity);
    }

    /** Reads the number of items, the capacity, a value and a weight for each item, and perhaps a 0/1 vector. */
    private static ItemTable readList(TextInput in, OptionalDouble given) {
        Words words = new Words(in);
        double count = words.number("the number of items", 0);
        if (count != Math.rint(count) || count < 0 || count > Integer.MAX_VALUE) {
            throw words.unexpected("the number of items");
        }
        double capacity = words.number("the capacity", 0);
        if (capacity < 0) throw words.unexpected("a capacity from 0");
        List<Row> rows = new ArrayList<>();
        for (int item = 1; item <= count; item++) {
            double value = words.number("the value of item ", item);
            double weight = words.number("the weight of item ", item);
            if (weight < 0) throw words.unexpected("a weight from 0");
            rows.add(new Row(Integer.toString(item), weight, value, 1, ""));
        }
        int marks = 0;
        String end = "the end of the file after " + rows.size() + " items, or a 0 or 1 for each";
        for (; words.next(); marks++) {
            double mark = words.value();
            if (marks == rows.size() || (mark != 0 && mark != 1)) throw words.unexpected(end);
        }
        if (marks > 0 && marks < rows.size()) {
            throw words.error("the list of 0 and 1 has " + marks + " entries, expected " + end);
        }
        return new ItemTable(given.orElse(capacity), rows);
    }
}
