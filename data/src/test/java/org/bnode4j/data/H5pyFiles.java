package org.bnode4j.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bnode4j.testing.Python;

/** Has h5py write small datasets whose values follow a formula. */
final class H5pyFiles {
    static final int TRAJECTORIES = 5;
    static final int SAMPLES = 7;

    private static final String PRELUDE = """
            import os, sys, h5py, numpy as np
            os.chdir(sys.argv[1])

            def values(n=5, v=3, t=7):
                i, j, k = np.indices((n, v, t))
                return (21 * i + 7 * j + k).astype('f4')

            def write(name, changes={}, attrs={}, file={}, **storage):
                members = {'time': np.arange(7) / 4, 'train/states': values(), **changes}
                with h5py.File(name + '.h5', 'w', **file) as f:
                    f.attrs.update(attrs)
                    for path, data in members.items():
                        if callable(data):
                            data(f, path)
                        elif path == 'train/states' and storage:
                            f.create_dataset(path, data=data, **storage)
                        elif data is not None:
                            f[path] = data

            def changed(array, *pairs):
                for index, value in pairs:
                    array[index] = value
                return array

            LATEST = {'libver': 'latest'}
            """;

    private H5pyFiles() {}

    /** Runs a script in the folder. Its {@code write(name, changes)} makes {@code name.h5}, with a time and states. */
    static void write(Path folder, String script) {
        Python.with("h5py").run(PRELUDE + script, folder);
    }

    /** Returns what the script's {@code values()} holds for one trajectory. */
    static Samples values(int trajectory, int variables, int samples) {
        return Samples.of(
                variables,
                IntStream.range(0, variables * samples)
                        .mapToDouble(at -> 21 * trajectory + 7 * (at % variables) + at / variables)
                        .toArray());
    }

    static double[] times() {
        return new double[] {0, 0.25, 0.5, 0.75, 1, 1.25, 1.5};
    }

    /** Returns the training split of a file without changes. */
    static List<Trajectory> train() {
        return IntStream.range(0, TRAJECTORIES)
                .mapToObj(t -> Trajectory.of(times(), Map.of(Role.STATES, values(t, 3, SAMPLES))))
                .toList();
    }
}
