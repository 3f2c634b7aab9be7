package org.bnode4j.training.internal.tracking;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;

/** Stands in for an MLflow server with one run, on the loopback address, and enforces the limits of its API definition. */
public final class StandInServer implements AutoCloseable {
    public static final String RUN = "0123abcd";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String FILES = "/api/2.0/mlflow-artifacts/artifacts/7/" + RUN + "/artifacts/";

    record Metric(String key, double value, long timestamp, int step) {}

    final Map<String, String> params = new ConcurrentHashMap<>();
    final List<Metric> metrics = new CopyOnWriteArrayList<>();
    final Map<String, byte[]> files = new ConcurrentHashMap<>();
    final List<String> events = new CopyOnWriteArrayList<>();
    final List<String> violations = new CopyOnWriteArrayList<>();
    final CountDownLatch refusedOnce = new CountDownLatch(1);
    volatile String authorization;
    volatile boolean down;
    volatile boolean silent;
    volatile String artifactUri = "mlflow-artifacts:/7/" + RUN + "/artifacts";

    private final HttpServer server;
    private String experiment;

    public StandInServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::handle);
        server.start();
    }

    public String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void handle(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readAllBytes();
        if (silent) {
            return;
        }
        int status = 200;
        Object answer;
        try {
            if (down
                    || !Objects.equals(
                            authorization, exchange.getRequestHeaders().getFirst("Authorization"))) {
                status = down ? 503 : 401;
                answer = "<html>".getBytes(UTF_8);
                refusedOnce.countDown();
            } else {
                answer = answer(exchange, body);
            }
        } catch (IllegalArgumentException e) {
            violations.add(exchange.getRequestURI() + ": " + e.getMessage());
            status = 400;
            answer = Map.of("error_code", "INVALID_PARAMETER_VALUE", "message", e.getMessage());
        }
        if (answer == null) {
            status = 404;
            answer = Map.of("error_code", "RESOURCE_DOES_NOT_EXIST");
        }
        byte[] bytes = answer instanceof byte[] raw ? raw : JSON.writeValueAsBytes(answer);
        try (exchange) {
            exchange.sendResponseHeaders(status, bytes.length);
            exchange.getResponseBody().write(bytes);
        }
    }

    private Object answer(HttpExchange exchange, byte[] body) throws IOException {
        String path = exchange.getRequestURI().getPath();
        boolean reads = exchange.getRequestMethod().equals("GET");
        if (path.startsWith(FILES)) {
            String name = path.substring(FILES.length());
            if (reads) {
                return files.get(name);
            }
            require(exchange.getRequestMethod().equals("PUT"), "method");
            files.put(name, body);
            return Map.of();
        }
        require(body.length <= 1_000_000, "size of the request");
        require(reads || "application/json".equals(exchange.getRequestHeaders().getFirst("Content-Type")), "type");
        JsonNode request = reads ? query(exchange.getRequestURI().getRawQuery()) : JSON.readTree(body);
        if (request.has("run_id") && !request.get("run_id").asText().equals(RUN)) {
            return null;
        }
        return switch (exchange.getRequestMethod() + " " + path.replace("/api/2.0/mlflow/", "")) {
            case "GET experiments/get-by-name" ->
                request.path("experiment_name").asText().equals(experiment)
                        ? Map.of("experiment", Map.of("experiment_id", "7"))
                        : null;
            case "POST experiments/create" -> {
                require(experiment == null, "second experiment");
                experiment = request.path("name").textValue();
                events.add("experiment " + experiment);
                yield Map.of("experiment_id", "7");
            }
            case "POST runs/create" -> {
                require("7".equals(request.path("experiment_id").textValue()), "experiment_id");
                events.add("created");
                yield run();
            }
            case "GET runs/get" -> run();
            case "POST runs/update" -> {
                String status = request.path("status").asText();
                require(
                        request.has("run_id")
                                && Set.of("RUNNING", "FINISHED", "FAILED", "KILLED")
                                        .contains(status),
                        "status");
                events.add(status);
                yield Map.of();
            }
            case "POST runs/log-batch" -> log(request);
            case "GET artifacts/list" -> list(request.path("path").asText());
            case "GET /get-artifact" -> files.get(request.path("path").asText());
            default -> throw new IllegalArgumentException("no such endpoint");
        };
    }

    private Object log(JsonNode batch) {
        require(batch.has("run_id"), "run_id");
        require(batch.path("params").size() <= 100 && batch.path("tags").size() <= 100, "number of params or tags");
        require(
                batch.path("metrics").size()
                                + batch.path("params").size()
                                + batch.path("tags").size()
                        <= 1000,
                "number of entries");
        for (JsonNode param : batch.path("params")) {
            String value = param.path("value").textValue();
            require(value != null && value.getBytes(UTF_8).length <= 6000, "value of " + key(param));
            require(params.computeIfAbsent(key(param), key -> value).equals(value), "change of " + key(param));
        }
        List<Metric> logged = new ArrayList<>();
        for (JsonNode metric : batch.path("metrics")) {
            JsonNode value = metric.path("value");
            require(value.isNumber() || value.asText().matches("NaN|-?Infinity"), "value of " + key(metric));
            require(metric.path("timestamp").isIntegralNumber(), "timestamp");
            logged.add(new Metric(
                    key(metric),
                    Double.parseDouble(value.asText()),
                    metric.get("timestamp").asLong(),
                    metric.path("step").asInt()));
        }
        metrics.addAll(logged);
        return Map.of();
    }

    private Object run() {
        Map<String, Metric> latest = new HashMap<>();
        metrics.forEach(metric -> latest.put(metric.key, metric));
        List<Map<String, String>> pairs = params.entrySet().stream()
                .map(param -> Map.of("key", param.getKey(), "value", param.getValue()))
                .toList();
        return Map.of(
                "run",
                Map.of(
                        "info", Map.of("run_id", RUN, "artifact_uri", artifactUri),
                        "data", Map.of("metrics", latest.values(), "params", pairs)));
    }

    /** Lists one level, as MLflow does. */
    private Object list(String folder) {
        String prefix = folder.isEmpty() ? "" : folder + "/";
        return Map.of(
                "files",
                files.keySet().stream()
                        .filter(name -> name.startsWith(prefix))
                        .map(name -> Map.of(
                                "path", prefix + name.substring(prefix.length()).replaceFirst("/.*", "")))
                        .toList());
    }

    private static JsonNode query(String raw) {
        Map<String, String> values = new HashMap<>();
        for (String pair : raw.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            values.put(parts[0], URLDecoder.decode(parts[1], UTF_8));
        }
        return JSON.valueToTree(values);
    }

    private static String key(JsonNode entry) {
        String key = entry.path("key").asText();
        require(key.matches("[/\\w.\\- ]{1,250}"), "key " + key);
        return key;
    }

    private static void require(boolean holds, String what) {
        if (!holds) {
            throw new IllegalArgumentException("invalid " + what);
        }
    }
}
