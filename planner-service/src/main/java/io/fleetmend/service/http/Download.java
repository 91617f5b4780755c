package io.fleetmend.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.intake.Csv;
import io.fleetmend.service.html.HtmlPages;
import io.fleetmend.service.html.Report;
import io.javalin.http.Context;
import java.net.URLEncoder;
import java.util.List;

/** An answer that is a file and not JSON. */
record Download(String type, String name, String text) {
    /** The headers that say what it is, which another instance's answer must keep. */
    static final List<String> HEADERS = List.of("Content-Disposition", "Content-Security-Policy");

    static Download csv(String name, List<List<?>> rows) {
        return new Download("text/csv; charset=utf-8", name + ".csv", Csv.write(rows));
    }

    static Download html(String name, Report report) {
        return new Download("text/html; charset=utf-8", name + ".html", HtmlPages.report(report));
    }

    void answer(Context request) {
        boolean page = type.startsWith("text/html");
        if (page) {
            // The page carries its own policy, which the console's would contradict.
            request.header("Content-Security-Policy", "frame-ancestors 'none'");
        }
        // A name from a user is kept to what is safe in a header and in any file system.
        String file = name.replaceAll("[^\\p{L}\\p{N}._-]+", "_");
        request.header(
                "Content-Disposition",
                (page ? "inline" : "attachment") + "; filename*=UTF-8''" + URLEncoder.encode(file, UTF_8));
        request.contentType(type).result(text);
    }
}
