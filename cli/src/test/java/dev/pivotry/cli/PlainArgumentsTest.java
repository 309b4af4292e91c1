package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainArgumentsTest extends CommandFixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "FILE",
                "--json FILE -q --json",
                "FILE --method primal --threads 3 --no-presolve --json",
                "--method tableau --method dual FILE --quiet --relax",
                "FILE --time-limit 0 --no-presolve --json",
                "FILE -o - --time-limit 60",
                "FILE --write-basis -"
            })
    void bothParsersGiveTheSameOutput(String line) {
        String[] plain = ("solve " + line.replace("FILE", FEED_MIX)).split(" ");
        String[] full = (String.join(" ", plain) + " --gap 1e-4").split(" ");
        assertNotNull(PlainArguments.parse(plain));
        assertNull(PlainArguments.parse(full));
        int code = line.contains("limit 0") ? 3 : 0;
        run(code, plain);
        String first = untimed();
        run(code, full);
        assertEquals(untimed(), first);
    }

    private String untimed() {
        return (out + err).replaceAll("\"seconds\":\\{.*?}|[0-9.]+ m?s\\b", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--json",
                "a b",
                "a --threads 0",
                "a --threads",
                "a -o --json",
                "a --method x",
                "a --help",
                "a --"
            })
    void whatIsNotPlainlyRightGoesToTheFullParser(String line) {
        assertNull(PlainArguments.parse(("solve " + line).split(" ")));
    }
}
