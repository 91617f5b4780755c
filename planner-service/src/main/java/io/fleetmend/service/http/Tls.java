package io.fleetmend.service.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;

/** A certificate and its key, read from PEM files. */
public final class Tls {
    private static final Pattern BLOCK =
            Pattern.compile("-----BEGIN ([A-Z ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_0 = {0x02, 0x01, 0x00};

    /** The store never leaves memory. */
    private static final char[] NO_PASSWORD = {};

    private final SSLContext context;

    private Tls(SSLContext context) {
        this.context = context;
    }

    /**
     * The two may be one file.
     *
     * @param certificate the server's own first, then those that sign it
     * @throws IllegalArgumentException with the file and the fix
     */
    public static Tls read(Path certificate, Path key) {
        try {
            X509Certificate[] chain = chain(certificate);
            PrivateKey secret = key(key, chain[0].getPublicKey());
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry("server", secret, NO_PASSWORD, chain);
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, NO_PASSWORD);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), new TrustManager[] {new PeerTrust(chain[0])}, null);
            return new Tls(context);
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalArgumentException(
                    certificate + ": cannot be used (" + e.getMessage()
                            + "); give the server's certificate first, then those that sign it",
                    e);
        }
    }

    /** Serves the certificate, and as a client trusts the other instances. */
    SSLContext context() {
        return context;
    }

    private static X509Certificate[] chain(Path file) throws GeneralSecurityException {
        List<X509Certificate> chain = new ArrayList<>();
        for (Matcher block = BLOCK.matcher(text(file)); block.find(); ) {
            if (block.group(1).equals("CERTIFICATE")) {
                chain.add((X509Certificate) CertificateFactory.getInstance("X.509")
                        .generateCertificate(
                                new ByteArrayInputStream(block.group().getBytes(ISO_8859_1))));
            }
        }
        if (chain.isEmpty()) {
            throw new IllegalArgumentException(file + ": holds no certificate; give a PEM file with BEGIN CERTIFICATE");
        }
        return chain.toArray(X509Certificate[]::new);
    }

    private static PrivateKey key(Path file, PublicKey partner) {
        for (Matcher block = BLOCK.matcher(text(file)); block.find(); ) {
            if (!block.group(1).endsWith("PRIVATE KEY")) {
                continue;
            }
            if (block.group().contains("ENCRYPTED")) {
                throw new IllegalArgumentException(
                        file + ": the key has a password; write a copy without, as 'openssl pkey' does");
            }
            String mismatch = file + ": is not the key of that certificate; give the pair that was made together";
            try {
                byte[] der = Base64.getMimeDecoder().decode(block.group(2));
                PrivateKey key = KeyFactory.getInstance(partner.getAlgorithm())
                        .generatePrivate(new PKCS8EncodedKeySpec(
                                block.group(1).equals("PRIVATE KEY") ? der : asPkcs8(der, partner)));
                if (arePair(key, partner)) {
                    return key;
                }
            } catch (GeneralSecurityException | IllegalArgumentException e) {
                throw new IllegalArgumentException(mismatch, e);
            }
            throw new IllegalArgumentException(mismatch);
        }
        throw new IllegalArgumentException(file + ": holds no key; give a PEM file with BEGIN PRIVATE KEY");
    }

    /** Otherwise the server would start, and every handshake fail. */
    private static boolean arePair(PrivateKey key, PublicKey partner) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(partner);
        return signature.verify(signed);
    }

    /** The older RSA and EC forms lack only the algorithm's identifier, with which the public key's encoding starts. */
    private static byte[] asPkcs8(byte[] key, PublicKey partner) {
        byte[] info = partner.getEncoded();
        int start = info[1] >= 0 ? 2 : 2 + (info[1] & 0x7f);
        byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + (info[start + 1] & 0x7f));
        return der(SEQUENCE, VERSION_0, algorithm, der(OCTET_STRING, key));
    }

    private static byte[] der(int tag, byte[]... contents) {
        int length = Arrays.stream(contents).mapToInt(each -> each.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 0xff) {
            out.write(0x82);
            out.write(length >> 8);
        } else if (length > 0x7f) {
            out.write(0x81);
        }
        out.write(length);
        Arrays.stream(contents).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static String text(Path file) {
        try {
            return Files.readString(file, ISO_8859_1);
        } catch (IOException e) {
            throw new IllegalArgumentException(file + ": cannot be read; check its name and who may read it", e);
        }
    }
}
