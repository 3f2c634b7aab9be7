package org.bnode4j.training.internal.batches;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bnode4j.data.Dataset;
import org.bnode4j.data.Role;
import org.bnode4j.data.Trajectory;
import org.bnode4j.training.internal.RunException;

/** The training and validation trajectories in memory, and the splits that the final test goes through. */
public final class TrainingData {
    private static final double HELD_OUT = 0.12;
    private static final int VALUES_PER_CHECK = 1 << 22;
    private static final int NAMES_SHOWN = 5;

    private final List<Split> splits = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private final List<Trajectory> train;
    private final List<Trajectory> validation;
    private final Statistics statistics;

    /**
     * Reads a dataset. It also checks the values that only the final test will read, so that none fails after the training.
     *
     * @param withRates whether the states' derivatives are needed for training
     */
    public TrainingData(Dataset dataset, boolean withRates) {
        if (dataset.times()
                        .orElseThrow(
                                () -> new RunException(
                                        dataset.path()
                                                + " gives each trajectory its own times, which training does not support yet. Resample them onto one grid."))
                        .length
                < 2) {
            throw new RunException(
                    dataset.path() + " has only one sample a trajectory, and training needs at least two.");
        }
        dataset.splits().forEach(name -> splits.add(new Split(name, dataset, name, 0, dataset.size(name))));
        Split validating =
                split("validation").or(() -> split("common_validation")).orElseGet(this::holdOut);
        Set<Role> roles = withRates ? Set.of(Role.values()) : Set.copyOf(Statistics.ROLES.values());
        train = splits.get(0).read(0, splits.get(0).size(), roles);
        validation = validating.read(0, validating.size(), roles);
        for (Split split : splits) {
            boolean read = split.equals(splits.get(0)) || split.equals(validating);
            check(
                    split,
                    Stream.of(Role.values())
                            .filter(role -> !read || !roles.contains(role))
                            .collect(Collectors.toSet()));
        }
        statistics = new Statistics(dataset, train);
        noteConstants(statistics.constants());
    }

    public List<Trajectory> train() {
        return train;
    }

    public List<Trajectory> validation() {
        return validation;
    }

    /** Returns the number of samples in each trajectory. */
    public int length() {
        return train.get(0).length();
    }

    public Statistics statistics() {
        return statistics;
    }

    /** Returns all splits, with {@code train} first. */
    public List<Split> splits() {
        return List.copyOf(splits);
    }

    /** Returns a line for each thing about the data that its user should know. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    private Optional<Split> split(String name) {
        return splits.stream().filter(split -> split.name().equals(name)).findFirst();
    }

    private Split holdOut() {
        Split all = splits.get(0);
        if (all.size() == 1) {
            notices.add(
                    "The dataset has no validation split and one training trajectory, so that one also chooses the best"
                            + " model. Overfitting will not show.");
            return all;
        }
        int held = (int) Math.max(1, Math.round(HELD_OUT * all.size()));
        notices.add("The dataset has no validation split, so the last " + held + " of its " + all.size()
                + " training trajectories are held out for that.");
        splits.set(0, new Split("train", all.dataset(), "train", 0, all.size() - held));
        splits.add(1, new Split("validation", all.dataset(), "train", all.size() - held, held));
        return splits.get(1);
    }

    private void check(Split split, Set<Role> roles) {
        long values = roles.stream()
                        .mapToLong(role -> split.dataset().variables(role).size())
                        .sum()
                * length();
        int block = (int) Math.max(1, VALUES_PER_CHECK / Math.max(1, values));
        for (int from = 0; values > 0 && from < split.size(); from += block) {
            split.read(from, Math.min(split.size(), from + block), roles);
        }
    }

    private void noteConstants(List<String> names) {
        if (!names.isEmpty()) {
            String shown = String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())))
                    + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
            notices.add("Constant in the training data: " + shown
                    + ". The model ignores a constant input, and predicts a constant state or output as that value.");
        }
    }
}
