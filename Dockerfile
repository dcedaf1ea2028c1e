FROM python:3.12-slim
ENV PYTHONUNBUFFERED=1 WEB_CONCURRENCY=2
WORKDIR /srv/yellowtail
COPY requirements.txt .
RUN pip install --no-cache-dir -r requirements.txt "psycopg[binary]>=3.2,<4"
COPY . .
RUN pip install --no-cache-dir --no-deps --editable .
RUN useradd --create-home --uid 1000 yellowtail
# The database and the compiled models are kept under it.
VOLUME /home/yellowtail
USER yellowtail
EXPOSE 8050
HEALTHCHECK CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8050/health', timeout=5)"]
CMD ["gunicorn", "--bind", "0.0.0.0:8050", "--threads", "4", "--worker-class", "layouts.server.gunicorn_worker.Worker", "app:server"]
