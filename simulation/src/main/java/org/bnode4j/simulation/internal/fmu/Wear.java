package org.bnode4j.simulation.internal.fmu;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells when a worker has lost so much to a leaking FMU that a new one should take over. */
final class Wear {
    private static final int MAX_JOBS = 1000;
    private static final long MAX_LOST_KIB = 512 << 10;
    private static final int MAX_LOST_HANDLES = 128;

    private int jobs;
    private long firstKib;
    private int firstHandles;

    /** Counts a finished job. Memory and handles are known on Linux only, and compared with those after the first job. */
    boolean isWornAfterJob() {
        long kib = residentKib();
        int handles = entries("/proc/self/fd") + entries("/proc/self/task");
        if (++jobs == 1) {
            firstKib = kib;
            firstHandles = handles;
        }
        return jobs >= MAX_JOBS || kib - firstKib > MAX_LOST_KIB || handles - firstHandles > MAX_LOST_HANDLES;
    }

    private static int entries(String folder) {
        String[] names = new File(folder).list();
        return names == null ? 0 : names.length;
    }

    private static long residentKib() {
        try {
            return Files.readAllLines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1).stream()
                    .filter(line -> line.startsWith("VmRSS:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }
}
