package io.fleetmend.service.http;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.PlannerService;
import io.fleetmend.service.html.ConsolePage;
import io.fleetmend.service.shard.NotServedException;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.BindException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The HTTP server. It starts before the service, so that a taken port shows at once and the service can advertise the
 * port that was bound. Until {@link #serve} it is live but not ready.
 */
public final class WebServer implements AutoCloseable {
    static final String API = "/api/v1/";

    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

    private final HttpSettings settings;
    private final Guard guard;
    private final ConsolePage console = ConsolePage.load();
    private final PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Javalin javalin;
    private volatile @Nullable Api api;

    private WebServer(HttpSettings settings) {
        this.settings = settings;
        this.guard = new Guard(settings);
        this.javalin = Javalin.create(this::configure);
    }

    /**
     * Starts listening.
     *
     * @throws BindException with one line that says what to do, if the address cannot be listened on
     */
    public static WebServer start(HttpSettings settings) throws BindException {
        WebServer server = new WebServer(settings);
        try {
            server.javalin.start(settings.host(), settings.port());
        } catch (JavalinException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            server.close();
            throw new BindException("cannot listen for HTTP on " + settings.host() + " port " + settings.port() + ": "
                    + cause.getMessage() + "; choose another with --http-port");
        }
        return server;
    }

    /** The registry that {@code /metrics} shows. */
    public MeterRegistry metrics() {
        return metrics;
    }

    /** Starts answering for this service. */
    public void serve(PlannerService service) {
        serve(Backend.of(service));
    }

    void serve(Backend backend) {
        api = new Api(backend, settings);
    }

    public int port() {
        return javalin.port();
    }

    /** Where a browser on this machine finds the console. */
    public String address() {
        InetAddress bound = HttpSettings.resolve(settings.host());
        String host = bound.isAnyLocalAddress() ? "localhost" : bound.getHostAddress();
        return settings.scheme() + "://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port() + "/";
    }

    @Override
    public void close() {
        javalin.stop();
        metrics.close();
    }

    /** As "METHOD path", for the test that holds the description to the routes. */
    List<String> routes() {
        return javalin.unsafe.internalRouter.allHttpHandlers().stream()
                .map(handler -> handler.endpoint)
                .filter(endpoint -> endpoint.method.isHttpMethod())
                .map(endpoint -> endpoint.method.name() + " " + endpoint.path)
                .toList();
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        // One more part holds the choices.
        config.jetty.modifyServletContextHandler(context -> context.setMaxFormKeys(Uploads.MOST_FILES + 1));
        Tls tls = settings.tls();
        if (tls != null) {
            config.jetty.addConnector((server, http) -> secureConnector(server, http, tls));
        }
        config.routes.before(this::protect);
        routeOperations(config.routes);
        routeConsole(config.routes);
        routeApi(config.routes);
        routeFailures(config.routes);
    }

    /** It takes the place of the plain one. Probes and other instances use names that the certificate lacks. */
    private Connector secureConnector(Server server, HttpConfiguration http, Tls tls) {
        SslContextFactory.Server factory = new SslContextFactory.Server();
        factory.setSslContext(tls.context());
        http.addCustomizer(new SecureRequestCustomizer(false));
        ServerConnector connector = new ServerConnector(server, factory, new HttpConnectionFactory(http));
        connector.setHost(settings.host());
        connector.setPort(settings.port());
        return connector;
    }

    private void protect(Context request) {
        request.header("Content-Security-Policy", console.policy() + "; frame-ancestors 'none'")
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "same-origin")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        guard.checkOrigin(request);
    }

    private void routeOperations(RoutesConfig routes) {
        routes.get(
                "/health/live",
                request -> health(request, backend().map(Backend::live).orElse(true), "live", List.of()));
        routes.get(
                "/health/ready",
                request -> health(
                        request,
                        backend().map(Backend::ready).orElse(false),
                        "ready",
                        backend().map(Backend::troubles).orElse(List.of())));
        routes.get("/metrics", request -> {
            guard.require(Role.VIEWER, request);
            request.contentType("text/plain; version=0.0.4; charset=utf-8").result(metrics.scrape());
        });
    }

    private Optional<Backend> backend() {
        return Optional.ofNullable(api).map(Api::backend);
    }

    private static void health(Context request, boolean healthy, String word, List<String> troubles) {
        request.status(healthy ? 200 : 503)
                .result((healthy ? "" : "not ") + word + "\n"
                        + troubles.stream().map(line -> line + "\n").collect(Collectors.joining()));
    }

    /** The page and its code hold no fleet's data, so they need no token: they are what asks for one. */
    private void routeConsole(RoutesConfig routes) {
        routes.get(
                "/", request -> request.contentType("text/html; charset=utf-8").result(console.html()));
        console.modules()
                .forEach((path, source) -> routes.get(
                        "/" + path,
                        request -> request.contentType("text/javascript; charset=utf-8")
                                .result(source)));
    }

    private void routeApi(RoutesConfig routes) {
        routes.get(API + "openapi.json", request -> Json.answer(request, OpenApi.describe()));
        routes.get(API + "access", request -> Json.answer(request, guard.access(request)));
        for (Api.Route route : Api.ROUTES) {
            routes.addHttpHandler(route.method(), API + route.path(), request -> {
                guard.require(route.role(), request);
                Parameters.allowOnly(request, route.parameters());
                Api serving = api;
                if (serving == null) {
                    throw Refusal.unavailable("the service is starting");
                }
                Object body = route.answer().to(serving, request);
                if (body instanceof Download file) {
                    file.answer(request);
                } else if (body != null) {
                    Json.answer(request, body);
                }
            });
        }
    }

    private static void routeFailures(RoutesConfig routes) {
        routes.exception(Refusal.class, WebServer::refuse);
        routes.exception(
                NotServedException.class,
                (e, request) -> refuse(Refusal.unavailable("the fleet's state is being restored or moved"), request));
        routes.exception(
                HttpResponseException.class,
                (e, request) -> refuse(
                        new Refusal(e.getStatus(), "no route has this method and path; see " + API + "openapi.json"),
                        request));
        routes.exception(Exception.class, (e, request) -> {
            LOG.error("A request to {} failed", NearestName.quote(request.path()), e);
            refuse(new Refusal(500, "the service failed to answer; its log has the cause"), request);
        });
    }

    private static void refuse(Refusal refusal, Context request) {
        if (refusal.status() == 429 || refusal.status() == 503) {
            request.header("Retry-After", "2");
        }
        Json.answer(request.status(refusal.status()), Map.of("error", String.valueOf(refusal.getMessage())));
    }
}
