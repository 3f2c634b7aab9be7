package org.bnode4j.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
    @Test
    void theLastOverrideChangesFastest() {
        assertThat(Sweep.expand(List.of("a=1,2", "~b", "+c=x,y")))
                .containsExactly(
                        List.of("a=1", "~b", "+c=x"),
                        List.of("a=1", "~b", "+c=y"),
                        List.of("a=2", "~b", "+c=x"),
                        List.of("a=2", "~b", "+c=y"));
        assertThat(Sweep.expand(List.of())).containsExactly(List.of());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "[1,2],[3] | [1,2];[3]",
                "{a:1,b:2} | {a:1,b:2}",
                "'x,y', z | 'x,y';z",
                "it's,fine | it's;fine",
                "${oc.env:A,b} | ${oc.env:A,b}",
                "data (1,2).h5 | data (1,2).h5",
                "choice(a, [1,2]) | a;[1,2]",
                "range(3) | 0;1;2",
                "range(5,1,-2) | 5;3",
                "range(0.1,0.4,0.1) | 0.1;0.2;0.3"
            })
    void findsTheValues(String value, String expected) {
        assertThat(Sweep.expand(List.of("k=" + value)))
                .extracting(run -> run.get(0).substring(2))
                .containsExactly(expected.split(";"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,,2 | empty value",
                "range(1,5,0) | holds no value",
                "range(a) | takes numbers",
                "range(1,2,3,4) | range(start,stop,step)",
                "range(1e18) | limit of 1000 runs",
                "range(2),5 | cannot hold",
                "glob(*) | glob(...) is not supported"
            })
    void refuses(String value, String message) {
        Yaml.assertRefused(() -> Sweep.expand(List.of("k=" + value)), message);
    }

    @Test
    void limitsTheProduct() {
        assertThat(Sweep.expand(List.of("a=range(100)", "b=range(10)")))
                .hasSize(1000)
                .doesNotHaveDuplicates();
        Yaml.assertRefused(() -> Sweep.expand(List.of("a=range(100)", "b=range(11)")), "limit of 1000 runs");
    }
}
