package dev.pivotry.dp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.testing.Notes;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these files, a slash stands for a line end. */
class FilesTest {
    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.replace('/', '\n').getBytes(StandardCharsets.UTF_8));
    }

    private static Knapsack knapsack(String text) {
        return Knapsack.read(stream(text), "k", OptionalDouble.empty(), Listener.SILENT);
    }

    private static Network network(String text) {
        return Network.read(stream(text), "n", Listener.SILENT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2 9/3 4/5.5 6/",
                "2\t9 3\r/4 5.5//6 0 1",
                "2/9/3 4/5.5 6/0/1/",
                "capacity,9/item,weight,value/a,4,3/b,6,5.5",
                "\uFEFFCargo list;;/;;/Name;Profit ($);Weight (kg)\r/a;3;4\r/b;5,5;6\r/Capacity;9;\r/",
                "# capacity: 9/weight\tvalue/4\t3/6\t5.5",
                "item,weight,value,capacity/\"a, b\",4,3,9/c,6,5.5,/Total,10,8.5,"
            })
    void aKnapsackReadsAlikeInEveryLayout(String text) {
        Knapsack knapsack = knapsack(text);
        assertEquals(9, knapsack.capacity());
        assertEquals(
                List.of(4.0, 6.0),
                knapsack.items().stream().map(Knapsack.Item::weight).toList());
        assertEquals(
                List.of(3.0, 5.5),
                knapsack.items().stream().map(Knapsack.Item::value).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            3 9/3 4/5 6/                               | k:3:4: the file ends, expected the value of item 3
            2 9/3 4/5 x                                | k:3:3: found 'x', expected the weight of item 2
            2 9/3 -4/5 6                               | k:2:3: found '-4', expected a weight from 0
            1 9/3 4/5 6                                | k:3:1: found '5', expected the end of the file
            2 9/3 4/5 6/1                              | k:4:2: the list of 0 and 1 has 1 entries
            2000000000 9/3 4                           | k:2:4: the file ends
            item,weight,value/a,4,3                    | k:1:1: the table has no capacity
            capacity,9/item,size/a,4                   | k:2:1: found no table of items
            capacity,9/item,weight,value/a,-4,3        | k:3:3: the weight is -4
            capacity,9/item,weight,value/a,4,lots      | k:3:5: found 'lots'
            capacity,9/item,weight,value/a,4,3,1       | k:3:7: the row has 4 cells
            capacity,9/weight,value,copies/4,3,1.5     | k:3:5: found '1.5', expected a whole number of copies
            capacity,9/capacity,8/weight,value/4,3     | k:2:10: the capacity is 8, expected 9
            """)
    void aBadKnapsackGetsThePlaceAndTheCause(String text, String message) {
        Notes.assertMentions(
                assertThrows(InputException.class, () -> knapsack(text)).getMessage(), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,cost/a,b,1/b,c,2.5/a,c,4",
                "a,b,1/b,c,2.5/a,c,4",
                "1 2 1/2 3 2.5/1 3 4",
                "Routes;;/Cost;Source;Target\r/1;a;b\r/2,5;b;c\r/4;a;c\r/;;",
                "stage,from,to,cost/1,a,b,1/2,b,c,2.5/1,a,c,4",
                "```csv/stage,from,to,cost/2,a,b,1/1,b,c,2.5/2,a,c,4/```",
                "stage,state,next,cost/1,1,1,1/1,1,2,1/2,1,1,2.5/2,2,1,3"
            })
    void aNetworkReadsAlikeInEveryLayout(String text) {
        assertEquals(3.5, Recursion.backward(network(text), Options.defaults()).objective());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            from,to,cost                     | n:1:1: the table has no arcs
            from,to,cost/a,b,far             | n:2:5: found 'far'
            from,to,cost/a,,1                | n:2:3: found an empty cell, expected the node that the arc enters
            from,to,cost/a,b,1/b,c,1/c,a,1   | n:4:1: the arcs form the cycle a -> b -> c -> a
            stage,from,to,cost/1,a,b,1/x,b,c,1 | n:3:1: the stage is 'x' and that of line 2 is '1'
            a,b/b,c                          | n:1:1: found no arc
            """)
    void aBadNetworkGetsThePlaceAndTheCause(String text, String message) {
        Notes.assertMentions(
                assertThrows(InputException.class, () -> network(text)).getMessage(), message);
    }
}
