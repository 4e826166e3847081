# dzsh and glibc, and nothing else. See docs/install.md.
FROM node:22-bookworm-slim AS build
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates make
WORKDIR /dzsh
COPY . .
# Set it to 1 for an image to publish: the build then takes Deno's official runtime, or fails.
ARG DZSH_OFFICIAL_RUNTIME=
RUN make && tools/image-root build/dzsh /image

FROM scratch
COPY --from=build /image /
USER 65532:65532
ENV PATH=/bin
ENTRYPOINT ["/bin/dzsh"]
