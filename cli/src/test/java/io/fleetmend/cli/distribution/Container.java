package io.fleetmend.cli.distribution;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.Yaml;

/** The command line and the variables that the files in deploy/ give a container. */
record Container(List<String> command, Map<String, String> environment) {
    private static final Path DEPLOY = Path.of("../deploy");
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A service of compose.yaml, with these variables in the shell that runs Compose. */
    static Container ofCompose(String name, Map<String, String> shell) throws IOException {
        JsonNode service = yaml("compose.yaml").get(0).required("services").required(name);
        Container container = ofImage(service.required("command"));
        for (Map.Entry<String, JsonNode> variable : service.path("environment").properties()) {
            container.environment.put(
                    variable.getKey(), expand(variable.getValue().asText(), "\\$\\{(\\w+):\\?[^}]*}", shell));
        }
        return container;
    }

    /** The first pod of the StatefulSet, with this content in the Secret. */
    static Container ofKubernetes(Map<String, String> secret) throws IOException {
        JsonNode spec = pod();
        Container container = ofImage(spec.required("args"));
        JsonNode settings = yaml("kubernetes/settings.yaml").get(0);
        for (JsonNode source : spec.path("envFrom")) {
            if (source.has("secretRef")) {
                container.environment.putAll(secret);
            } else if (source.at("/configMapRef/name").equals(settings.at("/metadata/name"))) {
                settings.required("data")
                        .properties()
                        .forEach(entry -> container.environment.put(
                                entry.getKey(), entry.getValue().asText()));
            }
        }
        for (JsonNode variable : spec.path("env")) {
            container.environment.put(
                    variable.required("name").asText(),
                    variable.at("/valueFrom/fieldRef/fieldPath").asText().equals("metadata.name")
                            ? "fleetmend-0"
                            : expand(variable.required("value").asText(), "\\$\\((\\w+)\\)", container.environment));
        }
        return container;
    }

    /** The StatefulSet's container. */
    static JsonNode pod() throws IOException {
        return yaml("kubernetes/planners.yaml").get(0).requiredAt("/spec/template/spec/containers/0");
    }

    static List<String> healthCheck() throws IOException {
        return words(JSON.readTree(instruction("HEALTHCHECK .*? CMD")));
    }

    private static Container ofImage(JsonNode arguments) throws IOException {
        List<String> command = words(JSON.readTree(instruction("ENTRYPOINT")));
        command.addAll(words(arguments));
        Map<String, String> environment = new HashMap<>();
        Pattern.compile("(?m)^ENV (\\w+)=\"(.*)\"$")
                .matcher(dockerfile())
                .results()
                .forEach(env -> environment.put(env.group(1), expand(env.group(2), "\\$(\\w+)", System.getenv())));
        return new Container(command, environment);
    }

    private static String instruction(String start) throws IOException {
        return Pattern.compile("(?m)^" + start + " (\\[.*])$")
                .matcher(dockerfile())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static String dockerfile() throws IOException {
        return Files.readString(DEPLOY.resolve("Dockerfile"));
    }

    private static String expand(String text, String reference, Map<String, String> values) {
        return Pattern.compile(reference)
                .matcher(text)
                .replaceAll(name -> Matcher.quoteReplacement(Objects.requireNonNull(values.get(name.group(1)), text)));
    }

    private static List<String> words(JsonNode list) {
        List<String> words = new ArrayList<>();
        list.forEach(word -> words.add(word.asText()));
        return words;
    }

    private static List<JsonNode> yaml(String file) throws IOException {
        List<JsonNode> documents = new ArrayList<>();
        try (Reader text = Files.newBufferedReader(DEPLOY.resolve(file))) {
            new Yaml().loadAll(text).forEach(document -> documents.add(JSON.valueToTree(document)));
        }
        return documents;
    }
}
