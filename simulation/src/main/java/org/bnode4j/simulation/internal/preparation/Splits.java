package org.bnode4j.simulation.internal.preparation;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which of the kept samples, counted in their order, go into which split. */
record Splits(int total, int validationStart, int testStart) {
    /** Works in decimals: in doubles, 1 - 0.3 - 0.3 falls short of 0.4 and would cost a sample. */
    static Splits of(int total, double validationFraction, double testFraction) {
        BigDecimal beforeTest = BigDecimal.ONE.subtract(BigDecimal.valueOf(testFraction));
        BigDecimal beforeValidation = beforeTest.subtract(BigDecimal.valueOf(validationFraction));
        BigDecimal count = BigDecimal.valueOf(total);
        return new Splits(
                total,
                count.multiply(beforeValidation).intValue(),
                count.multiply(beforeTest).intValue());
    }

    /** Returns the sizes of train, validation and test in the dataset of {@code n} samples. */
    Map<String, Integer> sizes(int n) {
        Map<String, Integer> sizes = new LinkedHashMap<>();
        sizes.put("train", train(n));
        sizes.put("validation", share(testStart - validationStart, n));
        sizes.put("test", share(total - testStart, n));
        return sizes;
    }

    /** Returns the splits that hold a sample in the dataset of {@code n} samples. */
    List<String> holding(int rank, int n) {
        if (rank < validationStart) {
            return rank < train(n) ? List.of("train") : List.of();
        }
        if (rank < testStart) {
            return rank - validationStart < share(testStart - validationStart, n)
                    ? List.of("validation", "common_validation")
                    : List.of("common_validation");
        }
        return rank - testStart < share(total - testStart, n) ? List.of("test", "common_test") : List.of("common_test");
    }

    private int train(int n) {
        return Math.max(1, share(validationStart, n));
    }

    private int share(int size, int n) {
        return (int) ((long) size * n / total);
    }
}
