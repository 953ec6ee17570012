# From the repository's root: docker build -f deploy/Dockerfile -t floorwatch:0.1.0 .
# Before the first start: docker run -v floorwatch:/data floorwatch:0.1.0 users add NAME --roles admin --data floorwatch-data
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -Dquick -Dmaven.test.skip package \
    && mkdir /opt/floorwatch \
    && tar -xzf deploy/target/floorwatch-*.tar.gz -C /opt/floorwatch --strip-components 1

FROM eclipse-temurin:17-jre
COPY --from=build /opt/floorwatch /opt/floorwatch
RUN /opt/floorwatch/bin/share-classes && useradd --uid 10001 --no-create-home floorwatch && install -d -o floorwatch /data
USER 10001
WORKDIR /data
ENV PATH=/opt/floorwatch/bin:$PATH \
    XDG_CACHE_HOME=/tmp/cache \
    FLOORWATCH_HTTP_HOST=0.0.0.0 \
    JAVA_OPTS="-XX:MaxRAMPercentage=70 -XX:+ExitOnOutOfMemoryError"
EXPOSE 8080
HEALTHCHECK --start-period=60s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["floorwatch"]
CMD ["run"]
