# From the repository's root: docker build --platform linux/amd64 -f deploy/Dockerfile -t dashpot .
FROM python:3.11-slim-bookworm AS build
WORKDIR /src
COPY . .
# As constraints, the pins fix every version but bring in no development tool.
# hadolint ignore=DL3013
RUN pip install --no-cache-dir --constraint requirements.txt hatchling \
    && python -m hatchling build --target wheel \
    && python -m venv --without-pip /opt/dashpot \
    && pip --python /opt/dashpot/bin/python install --no-cache-dir --only-binary :all: \
        --constraint requirements.txt dist/*.whl

FROM python:3.11-slim-bookworm
# OpenSeesPy brings its own BLAS, LAPACK and Fortran libraries, but looks for the system's quadmath.
# Debian drops a superseded version from its archive, so a pin would break the build.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends libquadmath0 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --no-create-home --home-dir /tmp dashpot
COPY --from=build /opt/dashpot /opt/dashpot
ENV PATH=/opt/dashpot/bin:$PATH \
    PYTHONUNBUFFERED=1
USER 10001:10001
# An image that cannot load OpenSees, such as one for ARM, fails here and not at its first job.
RUN ["python", "-c", "from dashpot.engines.running import load_engine; load_engine('opensees')"]
# The native engine is compiled for the processor that it runs on, so each worker does that at start.
EXPOSE 8000
CMD ["dashpot", "--help"]
