"""A small EPP client over RFC 5734, and `rppspec serve --epp` in a process of its own."""
import re
import socket
import struct
import subprocess
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from program import PROGRAM, environment

URN = "urn:ietf:params:xml:ns:{}-1.0".format
HELLO = f"<epp xmlns='{URN('epp')}'><hello/></epp>"


def command(inner, cltrid=None):
    ending = f"<clTRID>{escape(cltrid)}</clTRID>" if cltrid else ""
    return f"<epp xmlns='{URN('epp')}'><command>{inner}{ending}</command></epp>"


def about(verb, kind, inner, op=None):
    """The part of a command that is about an object."""
    return f"<{verb}{f' op={op!r}' if op else ''}><{verb} xmlns='{URN(kind)}'>{inner}</{verb}></{verb}>"


def login(client, password, more="", version="1.0", language="en", services=""):
    return (f"<login><clID>{escape(client)}</clID><pw>{escape(password)}</pw>{more}"
            f"<options><version>{version}</version><lang>{language}</lang></options>"
            f"<svcs><objURI>{URN('domain')}</objURI>{services}</svcs></login>")


def frame(xml):
    data = xml if isinstance(xml, bytes) else xml.encode()
    return struct.pack(">I", len(data) + 4) + data


class Answer:
    def __init__(self, data):
        self.data, self.root = data, ElementTree.fromstring(data)
        self.code = int(self.find("result").get("code")) if self.find("result") is not None else None

    def find(self, name):
        return self.root.find(f".//{{*}}{name}")

    def text(self, name):
        return self.root.findtext(f".//{{*}}{name}")


class Client:
    def __init__(self, port, tls=None):
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=60)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_hostname="localhost")
        self.input = self.socket.makefile("rb")
        self.greeting = self.read()

    def read(self):
        """None at the end of the connection."""
        header = self.input.read(4)
        return Answer(self.input.read(struct.unpack(">I", header)[0] - 4)) if header else None

    def send(self, xml):
        self.socket.sendall(frame(xml))
        return self.read()

    def do(self, inner, cltrid=None):
        return self.send(command(inner, cltrid))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.input.close()
        self.socket.close()


class EppRegistry:
    """Knows only what the program prints when it starts."""

    def __init__(self, folder, *args):
        self.process = subprocess.Popen([PROGRAM, "serve", "--epp", *map(str, args)], cwd=folder,
                                        stdout=subprocess.PIPE, text=True, env=environment())
        self.introduction = ""
        for line in self.process.stdout:
            self.introduction += line
            if "Ctrl-C" in line:
                break
        self.port = int(re.search(r"127\.0\.0\.1:(\d+)", self.introduction).group(1))
        self.url = f"epp://127.0.0.1:{self.port}"
        self.passwords = dict(re.findall(r"^(\w+)  password (\S+)$", self.introduction, re.MULTILINE))

    def session(self, name="alpha", tls=None):
        client = Client(self.port, tls)
        assert client.do(login(name, self.passwords[name])).code == 1000
        return client

    def stop(self):
        """Returns its last line, which says what it still held."""
        self.process.terminate()
        rest = self.process.communicate(timeout=30)[0]
        assert self.process.returncode == 0
        return rest.strip()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.process.returncode is None:
            self.stop()
