package org.bnode4j.training.internal.run;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bnode4j.data.internal.AtomicFile;
import org.bnode4j.training.internal.RunException;

/** The JSON files of a run. */
final class Json {
    static final ObjectMapper MAPPER =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    private static final long MAX_BYTES = 1 << 20;

    private Json() {}

    static JsonNode read(Path file) {
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new RunException(file + " is larger than 1 MiB, so it is not a file of a run.");
            }
            return MAPPER.readTree(Files.readAllBytes(file));
        } catch (JsonProcessingException e) {
            throw new RunException(file + " is damaged: " + e.getOriginalMessage(), e);
        } catch (IOException e) {
            throw new RunException("Cannot read " + file + ": " + e, e);
        }
    }

    static void write(Path file, JsonNode json) {
        AtomicFile.write(file, (json.toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8));
    }
}
