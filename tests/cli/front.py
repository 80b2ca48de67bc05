"""Loopback servers that stand in front of the reference registry, or in its place, and behave as a test tells them."""
import contextlib
import http.client
import http.server
import select
import socket
import threading

import yaml

HOP_BY_HOP = {"connection", "content-length", "transfer-encoding", "keep-alive"}


class Call(http.server.BaseHTTPRequestHandler):
    """One request, as a script sees it: command, path, headers and body."""
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def handle(self):
        with contextlib.suppress(ConnectionError):
            super().handle()

    def serve(self):
        self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.requests.append((self.command, self.path, self.headers.items(), self.body))
        self.server.script(self)

    do_GET = do_HEAD = do_POST = do_PUT = do_PATCH = do_DELETE = do_OPTIONS = do_CONNECT = serve

    def log_message(self, *_):
        pass

    def fetch(self, **replaced):
        """The registry's status, headers and body for this request."""
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.server.registry.port)) as upstream:
            headers = {name: value for name, value in self.headers.items() if name.lower() not in HOP_BY_HOP}
            upstream.request(self.command, self.path, self.body or None, {**headers, **replaced})
            answer = upstream.getresponse()
            return answer.status, [h for h in answer.getheaders() if h[0].lower() not in HOP_BY_HOP], answer.read()

    def reply(self, status, headers=(), body=b""):
        lines = [f"HTTP/1.1 {status} X", *(f"{name}: {value}" for name, value in headers)]
        if not any(name.lower() == "date" for name, _ in headers):
            lines.append(f"Date: {self.date_time_string()}")
        if status != 204:
            lines.append(f"Content-Length: {len(body)}")
        self.wfile.write("\r\n".join([*lines, "", ""]).encode("latin-1") + (b"" if self.command == "HEAD" else body))

    def forward(self, **replaced):
        self.reply(*self.fetch(**replaced))

    def hang_up(self):
        self.close_connection = True

    def tunnel(self):
        """Answers a CONNECT. Whatever it names, the tunnel leads to the registry."""
        self.hang_up()
        with socket.create_connection(("127.0.0.1", self.server.registry.port)) as upstream:
            self.wfile.write(b"HTTP/1.1 200 Tunnel\r\nX-Proxy: yes\r\n\r\n")
            other = {self.connection: upstream, upstream: self.connection}
            while data := (ready := select.select(list(other), [], [])[0][0]).recv(65536):
                other[ready].sendall(data)


class Front(http.server.ThreadingHTTPServer):
    """Calls `script` for each request, and keeps them all in `requests`."""
    request_queue_size = 128

    def __init__(self, registry, script):
        super().__init__(("127.0.0.1", 0), Call)
        self.registry, self.script, self.requests = registry, script, []
        self.origin = f"http://127.0.0.1:{self.server_port}"
        self.url = url_at(self.origin, registry)
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


def url_at(origin, registry):
    return origin + registry.url.partition(f":{registry.port}")[2]


def target_of(registry):
    return yaml.safe_load(registry.target.read_text())


def write_target(folder, registry, **changes):
    """The registry's own target file with some keys replaced."""
    path = folder / "target.yaml"
    path.write_text(yaml.safe_dump({**target_of(registry), **changes}))
    return path


def assert_left_nothing(registry):
    assert "held: 0 domains, 0 hosts, 0 contacts" in registry.stop()
