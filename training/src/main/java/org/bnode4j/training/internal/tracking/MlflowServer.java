package org.bnode4j.training.internal.tracking;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodySubscribers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The REST API of one tracking server. It follows no redirect, so the credentials go to that server alone. */
final class MlflowServer {
    static final ObjectMapper JSON = new ObjectMapper();

    private static final String TOKEN = "MLFLOW_TRACKING_TOKEN";
    private static final String USERNAME = "MLFLOW_TRACKING_USERNAME";
    private static final String PASSWORD = "MLFLOW_TRACKING_PASSWORD";
    private static final String API = "/api/2.0/mlflow/";
    private static final String ARTIFACT_API = "/api/2.0/mlflow-artifacts/artifacts/";
    private static final long MAX_ANSWER_BYTES = 1 << 24;
    private static final int LONGEST_MESSAGE = 300;

    private final String address;
    private final @Nullable String authorization;
    private final Duration silence;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /**
     * Checks the address and the credentials, without asking the server.
     *
     * @param silence how long a request may go without a byte of its answer
     */
    MlflowServer(String trackingUri, Map<String, String> environment, Duration silence) throws IOException {
        this.address = checked(trackingUri.strip().replaceFirst("/+$", ""));
        this.authorization = authorization(environment);
        this.silence = silence;
    }

    String address() {
        return address;
    }

    /** Calls an endpoint such as {@code runs/get}, with names and values in turn. */
    JsonNode get(String endpoint, String... query) throws IOException {
        return json(request(API + endpoint + query(query)));
    }

    JsonNode post(String endpoint, Map<String, ?> body) throws IOException {
        return json(request(API + endpoint)
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body))));
    }

    /** Stores a file as an artifact of the run that a {@code RunInfo} describes. */
    void upload(JsonNode run, String name, Path file) throws IOException {
        String root = artifactRoot(run)
                .orElseThrow(() -> new IOException("it takes no files, as it runs without --serve-artifacts"));
        send(
                request(root + "/" + name).PUT(BodyPublishers.ofFile(file)),
                OutputStream.nullOutputStream(),
                MAX_ANSWER_BYTES);
    }

    /** A server that takes no files still reads them for its web page, at {@code get-artifact}. */
    void download(JsonNode run, String name, OutputStream into) throws IOException {
        String path = artifactRoot(run)
                .map(root -> root + "/" + name)
                .orElseGet(() ->
                        "/get-artifact" + query("run_uuid", run.path("run_id").asText(), "path", name));
        send(request(path), into, Long.MAX_VALUE);
    }

    private Optional<String> artifactRoot(JsonNode run) {
        String uri = run.path("artifact_uri").asText().replaceFirst("/+$", "");
        if (uri.startsWith("mlflow-artifacts:")) {
            return Optional.of(ARTIFACT_API + uri.replaceFirst("^mlflow-artifacts:(//[^/]*)?/*", ""));
        }
        return uri.startsWith(address + ARTIFACT_API) ? Optional.of(uri.substring(address.length())) : Optional.empty();
    }

    private HttpRequest.Builder request(String path) throws IOException {
        try {
            HttpRequest.Builder request = HttpRequest.newBuilder(new URI(address + path.replace(" ", "%20")));
            return authorization == null ? request : request.header("Authorization", authorization);
        } catch (URISyntaxException e) {
            throw new IOException("it gave an address for the run's files that is not valid", e);
        }
    }

    private JsonNode json(HttpRequest.Builder request) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        send(request, body, MAX_ANSWER_BYTES);
        JsonNode answer = parse(body);
        if (!answer.isObject()) {
            throw new IOException("its answer is not that of an MLflow server");
        }
        return answer;
    }

    /** Waits for as long as bytes keep coming. The client's own timeout would cover only the headers. */
    private void send(HttpRequest.Builder request, OutputStream into, long limit) throws IOException {
        ByteArrayOutputStream error = new ByteArrayOutputStream();
        AtomicLong received = new AtomicLong();
        CompletableFuture<HttpResponse<Void>> outcome = new CompletableFuture<>();
        CompletableFuture<HttpResponse<Void>> exchange = http.sendAsync(
                request.build(),
                head -> BodySubscribers.ofByteArrayConsumer(
                        head.statusCode() == 200
                                ? writer(into, limit, received, outcome)
                                : writer(error, MAX_ANSWER_BYTES, received, outcome)));
        try {
            CompletableFuture<Object> either = CompletableFuture.anyOf(exchange, outcome);
            for (long before = 0; !isDone(either); before = received.get()) {
                if (received.get() == before) {
                    throw new IOException("it does not answer");
                }
            }
            int status = exchange.get().statusCode();
            if (outcome.isCompletedExceptionally()) {
                outcome.get();
            }
            if (status != 200) {
                throw refusal(status, parse(error));
            }
        } catch (ExecutionException e) {
            throw new IOException(
                    e.getCause() instanceof ConnectException ? "it cannot be reached" : String.valueOf(e.getCause()),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the request was given up", e);
        } finally {
            exchange.cancel(true);
        }
    }

    private boolean isDone(CompletableFuture<?> future) throws ExecutionException, InterruptedException {
        try {
            future.get(silence.toMillis(), TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        }
    }

    private static Consumer<Optional<byte[]>> writer(
            OutputStream into, long limit, AtomicLong received, CompletableFuture<?> outcome) {
        return piece -> {
            try {
                byte[] bytes = piece.orElse(new byte[0]);
                if (received.addAndGet(bytes.length) > limit) {
                    throw new IOException("the answer is longer than " + limit + " bytes");
                }
                into.write(bytes);
            } catch (IOException e) {
                outcome.completeExceptionally(e);
            }
        };
    }

    private static MlflowException refusal(int status, JsonNode body) {
        String said = body.path("message").asText();
        String reason = status == 401 || status == 403
                ? "it denies access. Set " + TOKEN + ", or " + USERNAME + " and " + PASSWORD
                : "it answers with HTTP status " + status
                        + (said.isEmpty() ? "" : ": " + said.substring(0, Math.min(said.length(), LONGEST_MESSAGE)));
        return new MlflowException(reason, body.path("error_code").asText());
    }

    private static JsonNode parse(ByteArrayOutputStream body) {
        try {
            return JSON.readTree(body.toString(UTF_8));
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    private static String query(String... namesAndValues) {
        StringBuilder query = new StringBuilder();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            query.append(i == 0 ? '?' : '&')
                    .append(namesAndValues[i])
                    .append('=')
                    .append(URLEncoder.encode(namesAndValues[i + 1], UTF_8));
        }
        return query.toString();
    }

    private static String checked(String address) throws IOException {
        String expected = "mlflow_tracking_uri must be the address of a server, such as http://localhost:5000";
        try {
            URI uri = new URI(address);
            if (uri.getRawUserInfo() != null) {
                throw new IOException("mlflow_tracking_uri holds a password, which would be stored with the run. Set "
                        + USERNAME + " and " + PASSWORD + " instead");
            }
            if (!address.matches("(?i)https?://[^?#]+") || uri.getHost() == null) {
                throw new IOException(expected);
            }
            return address;
        } catch (URISyntaxException e) {
            throw new IOException(expected, e);
        }
    }

    /** As in MLflow's client, a name and a password come before a token. */
    private static @Nullable String authorization(Map<String, String> environment) throws IOException {
        String name = environment.getOrDefault(USERNAME, "");
        String password = environment.getOrDefault(PASSWORD, "");
        if (!name.isEmpty() && !password.isEmpty()) {
            return "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8));
        }
        String token = environment.getOrDefault(TOKEN, "").strip();
        if (!token.matches("[ -~]*")) {
            throw new IOException(TOKEN + " holds a character that a token cannot have");
        }
        return token.isEmpty() ? null : "Bearer " + token;
    }
}
