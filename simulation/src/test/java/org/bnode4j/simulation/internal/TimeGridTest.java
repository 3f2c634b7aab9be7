package org.bnode4j.simulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TimeGridTest {
    @Property(seed = "5", tries = 500)
    void noSampleIsGainedOrLostToRounding(
            @ForAll @IntRange(min = -1_000_000, max = 1_000_000) int start,
            @ForAll @IntRange(min = 2, max = 999) int step,
            @ForAll @IntRange(min = 1, max = 100_000) int intervals) {
        long stop = start + (long) step * intervals;
        TimeGrid grid = TimeGrid.of(start / 1e3, stop / 1e3, step / 1e3);
        assertThat(grid.size()).isEqualTo(intervals + 1);
        assertThat(grid.time(intervals)).isEqualTo(stop / 1e3);
        assertThat(TimeGrid.of(start / 1e3, (stop - 1) / 1e3, step / 1e3).size())
                .isEqualTo(intervals);
    }

    @Property(seed = "5", tries = 200)
    void aStepThatWasWorkedOutByDivisionReachesTheStop(@ForAll @IntRange(min = 1, max = 1_000_000) int intervals) {
        assertThat(TimeGrid.of(0, 7, 7.0 / intervals).size()).isEqualTo(intervals + 1);
    }

    @Test
    void refusesGridsThatCannotBeMeant() {
        assertThatThrownBy(() -> TimeGrid.of(0, 1, 0)).hasMessageContaining("above 0");
        assertThatThrownBy(() -> TimeGrid.of(2, 1, 1)).hasMessageContaining("not before the start");
        assertThatThrownBy(() -> TimeGrid.of(0, 1e300, 1e-300)).hasMessageContaining("limit");
        assertThatThrownBy(() -> TimeGrid.of(1e18, 1e18 + 1e3, 1)).hasMessageContaining("lost in rounding");
    }
}
