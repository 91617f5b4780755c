package io.fleetmend.service.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.fleetmend.core.problem.NearestName;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;

/** The API's JSON: absent values are left out, times are ISO 8601, and a request with an unknown field is refused. */
final class Json {
    /** The largest request body, inclusive. No event of this size is too large for a broker's default limit. */
    static final int BODY_BYTES = 1_000_000;

    static final String TYPE = "application/json; charset=utf-8";

    static final ObjectMapper MAPPER = JsonMapper.builder()
            .addModule(new SimpleModule()
                    .addSerializer(Instant.class, ToStringSerializer.instance)
                    .addDeserializer(Instant.class, new InstantReader()))
            .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .build()
            .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    private Json() {}

    private static final class InstantReader extends JsonDeserializer<Instant> {
        @Override
        public Instant deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return Instant.parse(parser.getText());
        }
    }

    /** @param value records, lists and maps, or a string that is JSON already */
    static void answer(Context request, Object value) {
        try {
            request.contentType(TYPE).result(value instanceof String json ? json : MAPPER.writeValueAsString(value));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads no further than the limit, whether or not the request states its length. */
    static byte[] body(Context request) {
        try {
            if (request.req().getContentLengthLong() <= BODY_BYTES) {
                byte[] body = request.req().getInputStream().readNBytes(BODY_BYTES + 1);
                if (body.length <= BODY_BYTES) {
                    return body;
                }
            }
        } catch (IOException e) {
            throw Refusal.badRequest("the body broke off; send it again");
        }
        throw new Refusal(413, "the body is larger than " + BODY_BYTES + " bytes; send fewer events at a time");
    }

    static <T> T read(byte[] body, Class<T> type) {
        try {
            T value = MAPPER.readerFor(type)
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readValue(body);
            if (value == null) {
                throw Refusal.badRequest("the body must be one JSON object");
            }
            return value;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    static Refusal unreadable(IOException failure) {
        if (failure instanceof UnrecognizedPropertyException e) {
            List<String> known =
                    e.getKnownPropertyIds().stream().map(String::valueOf).toList();
            return Refusal.badRequest("unknown field " + NearestName.quote(e.getPropertyName()) + "; "
                    + NearestName.hint(e.getPropertyName(), known));
        }
        if (failure instanceof JsonMappingException e && !e.getPath().isEmpty()) {
            return Refusal.badRequest(e.getPath().get(0).getFieldName()
                    + ": the value is of the wrong kind or out of range; see /api/v1/openapi.json");
        }
        if (failure instanceof JsonProcessingException e && !(e instanceof MismatchedInputException)) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            return Refusal.badRequest("the body is not valid JSON" + place + ": " + e.getOriginalMessage());
        }
        return Refusal.badRequest("the body must be one JSON object, in UTF-8");
    }
}
