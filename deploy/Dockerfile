# Build from the repository's root: docker build -f deploy/Dockerfile -t fleetmend:1.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -ntp -q -Dquick -Parchive -DskipTests -pl cli -am package \
  && mkdir /opt/fleetmend \
  && tar -xzf cli/target/fleetmend-*.tar.gz -C /opt/fleetmend --strip-components=1

# Not Alpine: the health check needs bash.
FROM eclipse-temurin:17-jre-noble
RUN groupadd --gid 10001 fleetmend \
  && useradd --uid 10001 --gid 10001 --no-create-home --home-dir /var/lib/fleetmend fleetmend \
  && install -d -o 10001 -g 10001 /var/lib/fleetmend
COPY --from=build /opt/fleetmend /opt/fleetmend
ENV PATH="/opt/fleetmend/bin:$PATH"
ENV FLEETMEND_DATA_DIR="/var/lib/fleetmend"
ENV FLEETMEND_HTTP_HOST="0.0.0.0"
ENV FLEETMEND_HTTP_PORT="8080"
ENV FLEETMEND_CONNECT_TIMEOUT="2m"
# The other half is for RocksDB, network buffers and the JVM itself.
ENV JAVA_OPTS="-XX:MaxRAMPercentage=50 -XX:+ExitOnOutOfMemoryError"
USER 10001:10001
WORKDIR /var/lib/fleetmend
VOLUME /var/lib/fleetmend
EXPOSE 8080
HEALTHCHECK --interval=10s --start-period=3m CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/$FLEETMEND_HTTP_PORT && printf 'GET /health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["/opt/fleetmend/bin/fleetmend"]
CMD ["serve"]
