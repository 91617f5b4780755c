package io.fleetmend.service.http;

import io.javalin.http.Context;
import io.nayuki.qrcodegen.DataTooLongException;
import io.nayuki.qrcodegen.QrCode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Encodes a text for the console, which alone knows the address that its users reach it by. */
final class QrCodes {
    private QrCodes() {}

    /** The rows from the top, with a 1 for each dark module. */
    static Object answer(Context request) {
        String text = request.queryParam("text");
        if (text == null || text.isEmpty()) {
            throw Refusal.badRequest("the query parameter text is missing; add text=..., percent-encoded");
        }
        try {
            QrCode code = QrCode.encodeText(text, QrCode.Ecc.MEDIUM);
            List<String> rows = IntStream.range(0, code.size)
                    .mapToObj(y -> IntStream.range(0, code.size)
                            .mapToObj(x -> code.getModule(x, y) ? "1" : "0")
                            .collect(Collectors.joining()))
                    .toList();
            return Map.of("rows", rows);
        } catch (DataTooLongException e) {
            throw Refusal.badRequest("the text is too long for a QR code");
        }
    }
}
