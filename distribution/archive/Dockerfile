# Run in the unpacked archive for Docker's own processor: docker build -t cordon .
FROM debian:12-slim
RUN apt-get update && apt-get install -y --no-install-recommends libudev1 libstdc++6 libvpx7 libraw20 \
    libopenh264-7 libdav1d6 libmp3lame0 libdeflate0 && rm -rf /var/lib/apt/lists/*
COPY . /opt/cordon
# Any user may run it. Mount a volume here to keep bundles and caches.
ENV CORDON_HOME=/var/lib/cordon PATH=/opt/cordon/bin:$PATH
RUN install -d -m 1777 /var/lib/cordon
USER 10001
WORKDIR /media
ENTRYPOINT ["cordon"]
