package io.fleetmend.service.http;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.Input;
import io.fleetmend.service.upload.Choices;
import io.fleetmend.service.upload.Preview;
import io.fleetmend.service.upload.Upload;
import io.javalin.http.Context;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes files, and answers with what they would do. They are on disk only for the length of the request. */
final class Uploads {
    static final int MOST_FILES = 5_000;

    /** Logs are read as streams, so only the disk sets this. A table has its reader's limit. */
    static final long MOST_BYTES = 4L << 30;

    private static final Logger LOG = LoggerFactory.getLogger(Uploads.class);
    private static final int PATIENCE_SECONDS = 20;

    /** Jetty then writes each part to a file of its own, under a name that it chooses. */
    private static final int BYTES_IN_MEMORY = 8 << 10;

    private final Lookup lookup;

    /** A table is held in memory, so one upload is read at a time. */
    private final Semaphore turn = new Semaphore(1, true);

    Uploads(Lookup lookup) {
        this.lookup = lookup;
    }

    /** @param send gets the events, if the choices accept the very preview that these files give now */
    Preview take(Context request, Consumer<List<FleetEvent>> send) {
        String fleet = Parameters.required(request, "fleet");
        if (fleet.isBlank() || fleet.length() > Limits.ID_LENGTH) {
            throw Refusal.badRequest("give a fleet of 1 to " + Limits.ID_LENGTH + " characters");
        }
        Collection<Part> parts = parts(request);
        try {
            Choices choices = choices(parts);
            Upload.Result result = read(fleet, files(parts), choices);
            if (choices.send() != null) {
                if (!choices.send().equals(result.preview().digest())) {
                    throw new Refusal(
                            409,
                            "the files or the fleet have changed since that preview, so nothing was sent; look at a new one");
                }
                send.accept(result.events());
                request.status(202);
            }
            return result.preview();
        } finally {
            parts.forEach(Uploads::delete);
        }
    }

    private Upload.Result read(String fleet, List<Input> files, Choices choices) {
        try {
            if (!turn.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new Refusal(429, "another upload is being read; try again in a moment");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refusal.unavailable("the service is stopping");
        }
        try {
            return Upload.read(fleet, files, choices, lookup.record(fleet).orElse(null), Clock.systemUTC());
        } finally {
            turn.release();
        }
    }

    private static Collection<Part> parts(Context request) {
        String limits = "at most " + MOST_FILES + " files and " + (MOST_BYTES >> 30) + " GB";
        if (request.req().getContentLengthLong() > MOST_BYTES) {
            throw new Refusal(413, "an upload may have " + limits + "; send the files in several");
        }
        if (!request.isMultipartFormData()) {
            throw Refusal.badRequest("send the files as multipart/form-data, each in a part called file");
        }
        request.req()
                .setAttribute(
                        ServletContextRequest.MULTIPART_CONFIG_ELEMENT,
                        new MultipartConfigElement(
                                System.getProperty("java.io.tmpdir"), MOST_BYTES, MOST_BYTES, BYTES_IN_MEMORY));
        try {
            return request.req().getParts();
        } catch (IOException | ServletException | RuntimeException e) {
            LOG.debug("An upload could not be taken", e);
            throw Refusal.badRequest("the upload broke off or is too large; send it again, with " + limits);
        }
    }

    private static Choices choices(Collection<Part> parts) {
        Part part = parts.stream()
                .filter(each -> "choices".equals(each.getName()))
                .findFirst()
                .orElse(null);
        if (part == null) {
            return Choices.NONE;
        }
        if (part.getSize() > Json.BODY_BYTES) {
            throw new Refusal(
                    413, "the choices are larger than " + Json.BODY_BYTES + " bytes; send fewer files at a time");
        }
        try (InputStream in = part.getInputStream()) {
            return Json.read(in.readAllBytes(), Choices.class);
        } catch (IOException e) {
            throw Refusal.badRequest("the body broke off; send it again");
        }
    }

    /** A file's name is only ever shown: no path is made of it. */
    private static List<Input> files(Collection<Part> parts) {
        List<Input> files = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Part part : parts) {
            if ("choices".equals(part.getName())) {
                continue;
            }
            String name = Objects.requireNonNullElse(part.getSubmittedFileName(), "");
            if (!"file".equals(part.getName()) || name.isBlank()) {
                throw Refusal.badRequest("each part must be called choices, or be called file and have a file name");
            }
            if (!names.add(name)) {
                throw Refusal.badRequest("two files are called " + NearestName.quote(name) + "; rename one");
            }
            files.add(new Input(name, part.getSize(), part::getInputStream));
        }
        if (files.isEmpty()) {
            throw Refusal.badRequest("the upload has no file; add a part called file");
        }
        return files;
    }

    private static void delete(Part part) {
        try {
            part.delete();
        } catch (IOException e) {
            LOG.warn("An uploaded file could not be deleted: {}", e.toString());
        }
    }
}
