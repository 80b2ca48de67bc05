"""A stand-in for SIDN's py-rpp at commit e6d9a20, with the deviations that its recorded exchanges show.

Where the recordings are silent it follows what the real server did in front of `serve --epp`, and otherwise EPP, so
that every finding against it is one that was seen.
"""
import base64
import ipaddress
import itertools
import json
import re
import threading
from datetime import datetime, timedelta, timezone
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

PASSWORDS = {"reg-a": "stand-in-secret-a", "reg-b": "stand-in-secret-b"}
STATUS_OF_CODE = {1000: 200, 1001: 200, 1300: 200, 1301: 200, 2200: 401, 2201: 401, 2303: 404, 2400: 500}
NAME = re.compile(r"([A-Z0-9]([A-Z0-9-]{0,61}[A-Z0-9])?\.)+[A-Z]+")
CARD_PARTS = {"name": "street", "locality": "city", "region": "state", "postcode": "postal_code"}


class Crash(Exception):
    """The front end fails before it asks the registry."""


class Refusal(Exception):
    """Holds an EPP result code."""


def require(condition, code):
    if not condition:
        raise Refusal(code)


def stamp(moment):
    return moment.strftime("%Y-%m-%dT%H:%M:%SZ")


def now():
    return datetime.now(timezone.utc)


def extended(moment, period):
    require(period["unit"] in ("y", "m") and isinstance(period["value"], int), 2005)
    months = period["value"] * (12 if period["unit"] == "y" else 1)
    years, month = divmod(moment.month - 1 + months, 12)
    require(months > 0 and moment.year + years <= now().year + 10, 2004)
    last_day = (datetime(moment.year + years, month + 1, 28) + timedelta(4)).replace(day=1) - timedelta(1)
    return moment.replace(year=last_day.year, month=last_day.month, day=min(moment.day, last_day.day))


class Registry:
    """Each command returns an EPP code and the members that it adds to the response."""

    def __init__(self):
        self.objects = {"domains": {}, "hosts": {}, "entities": {}}
        self.queues = {client: [] for client in PASSWORDS}
        self.shows_auth_info = True
        self.serials = itertools.count(1)
        self.message_ids = itertools.count(1)

    def find(self, collection, name, sponsor=None):
        found = self.objects[collection].get(name.upper())
        require(found, 2303)
        require(sponsor in (None, found["sponsor"]), 2201)
        return found

    def is_linked(self, name):
        return any(name in (domain["registrant"], *domain["ns"], *(c["value"].upper() for c in domain["contacts"]))
                   for domain in self.objects["domains"].values())

    def add(self, collection, name, client, **members):
        require(name not in self.objects[collection], 2302)
        made = {"sponsor": client, "created": now(), "roid": f"{collection[0].upper()}_{next(self.serials)}-TEST"}
        self.objects[collection][name] = {**made, **members}
        return stamp(made["created"])

    def check(self, collection, name):
        valid = 3 <= len(name) <= 16 if collection == "entities" else NAME.fullmatch(name.upper())
        return bool(valid) and name.upper() not in self.objects[collection]

    def create_domains(self, client, body):
        name, contacts = body["name"].upper(), body["contact"]
        require(NAME.fullmatch(name), 2005)
        require(name.partition(".")[2] == "EXAMPLE", 2306)
        registrant = body.get("registrant", "").upper()
        for contact in filter(None, [registrant, *(contact["value"] for contact in contacts)]):
            self.find("entities", contact)
        servers = [host["value"].upper() for host in body.get("ns", [])]
        for host in servers:
            self.find("hosts", host)
        expiry = extended(now(), body.get("period", {"unit": "y", "value": 1}))
        created = self.add("domains", name, client, registrant=registrant, contacts=contacts, ns=servers, expiry=expiry,
                           secret=body["authInfo"]["value"], pending=False)
        return 1000, {"@type": "Domain", "resData": {"name": name, "creDate": created, "exDate": stamp(expiry)}}

    def create_hosts(self, client, body):
        name, addresses = body["name"].upper(), {"v4": [], "v6": [], **body.get("addr", {})}
        require(NAME.fullmatch(name), 2005)
        for version, parse in (("v4", ipaddress.IPv4Address), ("v6", ipaddress.IPv6Address)):
            try:
                addresses[version] = [str(parse(address)) for address in addresses[version]]
            except ValueError:
                raise Refusal(2005) from None
        if name.endswith(".EXAMPLE"):
            self.find("domains", ".".join(name.split(".")[-2:]), client)
        created = self.add("hosts", name, client, addr=addresses)
        return 1000, {"@type": "Host", "resData": {"name": name, "createDate": created}}

    @staticmethod
    def checked_card(card):
        if "phones" not in card:
            raise Crash
        require(re.fullmatch(r"\+\d{1,3}\.\d{1,14}", card["phones"]["voice"]["number"]), 2005)
        require(re.fullmatch(r"[^@ ]+@[^@ ]+", card["emails"]["email"]["address"]), 2005)
        address = card["addresses"]["addr"]
        require(re.fullmatch("[A-Z]{2}", address["countryCode"]), 2005)
        lines = [card["name"]["full"], *(part["value"] for part in address["components"])]
        require(all(0 < len(line) <= 255 and line.isascii() for line in lines), 2005)
        require(any(part["kind"] == "locality" for part in address["components"]), 2003)
        require(sum(part["kind"] == "name" for part in address["components"]) <= 3, 2001)
        require(all(len(part["value"]) <= 16 for part in address["components"] if part["kind"] == "postcode"), 2005)
        return card

    def create_entities(self, client, body):
        card = self.checked_card(body["card"])
        name = card["rpp.ietf.org:id"].upper()
        require(3 <= len(name) <= 16, 2005)
        require(name.startswith(f"R{client[-1].upper()}-"), 2306)
        created = self.add("entities", name, client, card=card, secret=body["authInfo"]["value"])
        return 1000, {"@type": "Entity", "resData": {"id": name, "createDate": created}}

    def info(self, client, collection, name):
        found, name = self.find(collection, name), name.upper()
        data = {"status": ["ok", "linked"] if self.is_linked(name) else ["ok"],
                "events": {"Create": {"name": found["sponsor"], "date": stamp(found["created"])}}}
        if "updated" in found:
            data["events"]["Update"] = {"name": found["sponsor"], "date": found["updated"]}
        if collection == "entities":
            if client == found["sponsor"]:
                raise Crash
            card, address = found["card"], found["card"]["addresses"]["addr"]
            parts = [{"kind": CARD_PARTS[part["kind"]], "value": part["value"]} for part in address["components"]]
            shown = {key: value for key, value in card.items() if key not in ("phones", "emails")}
            parts.append({"kind": "country", "value": address["countryCode"]})
            shown["addresses"] = {"addr": {"components": parts}}
            return 1000, {"@type": "Entity", "resData": {"card": {**shown, "int_": False}, **data}}
        data.update(name=name, roid=found["roid"], registrar=found["sponsor"])
        if collection == "hosts":
            return 1000, {"@type": "Host", "resData": {**data, "addr": found["addr"]}}
        below = [host for host in self.objects["hosts"] if host.endswith("." + name)]
        data.update(registrant=found["registrant"] or None, contacts=found["contacts"], expires=stamp(found["expiry"]),
                    status=["pendingTransfer"] * found["pending"] + ["inactive"] * (not found["ns"]) or ["ok"],
                    nameservers=[{"linked": linked, "name": host}
                                 for linked, hosts in ((True, found["ns"]), (False, below)) for host in hosts])
        if client == found["sponsor"] and self.shows_auth_info:
            data["authInfo"] = {"value": found["secret"]}
        return 1000, {"@type": "Domain", "resData": data}

    def update(self, client, collection, body):
        """The object is the one that the body names, whatever the URL says."""
        added, change = body.get("add", {}), body.get("change")
        if collection == "hosts" or "status" in added or "remove" in body:
            raise Crash
        if collection == "entities":
            card, secret = self.checked_card(change["contact"][0]), change["authInfo"]["value"]
            self.find(collection, body["id"], client).update(card=card, secret=secret, updated=stamp(now()))
            return 1000, {}
        found = self.find(collection, body["name"], client)
        require(added or change, 2003)
        require(not found["pending"], 2304)
        for host in added.get("ns", []):
            self.find("hosts", host)
        for contact in added.get("contact", []):
            self.find("entities", contact["value"])
        if change:
            self.find("entities", change["registrant"])
            found.update(registrant=change["registrant"].upper(), secret=change["authInfo"]["value"])
        found["updated"] = stamp(now())
        found["ns"] += [host.upper() for host in added.get("ns", []) if host.upper() not in found["ns"]]
        found["contacts"] += [contact for contact in added.get("contact", []) if contact not in found["contacts"]]
        return 1000, {}

    def delete(self, client, collection, name):
        if collection == "domains":
            raise Crash
        self.find(collection, name, client)
        require(not self.is_linked(name.upper()), 2305)
        del self.objects[collection][name.upper()]
        return 1000, {}

    def renew(self, client, name, body):
        found = self.find("domains", name, client)
        require(not found["pending"], 2304)
        require(body["currentExpiry"] == stamp(found["expiry"])[:10], 2306)
        found["expiry"] = extended(found["expiry"], body.get("period", {"unit": "y", "value": 1}))
        return 1000, {"@type": "Domain", "messages": None, "extension": None,
                      "resData": {"name": name.upper(), "expDate": stamp(found["expiry"])}}

    def transfer(self, client, name, body):
        found = self.find("domains", name)
        require(now() - found["created"] > timedelta(60), 2201)
        require(client != found["sponsor"], 2106)
        require(body.get("authInfo", {}).get("value") == found["secret"], 2202)
        require(not found["pending"], 2300)
        found["pending"] = True
        message = {"id": str(next(self.message_ids)), "qDate": stamp(now()), "message": "A transfer is waiting"}
        self.queues[found["sponsor"]].append(message)
        return 1001, {"@type": "Domain", "resData": {
            "name": name.upper(), "trStatus": "pending", "reId": client, "reDate": stamp(now()),
            "acID": found["sponsor"], "acDate": stamp(now() + timedelta(5))}}

    def poll(self, client):
        queue = self.queues[client]
        return (1301, {"messages": {"count": len(queue), **queue[0]}}) if queue else (1300, {})

    def ack(self, client, message_id):
        require(any(message["id"] == message_id for message in self.queues[client]), 2303)
        self.queues[client] = [message for message in self.queues[client] if message["id"] != message_id]
        return 1000, None


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def log_message(self, *_):
        pass

    def answer(self):
        content = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        in_body = re.search(rb'"clTRID": ?"([^"]*)"', content)
        self.cltrid = in_body[1].decode() if in_body else self.headers.get("RPP-Cl-Trid")
        with self.server.lock:
            try:
                status, headers, document = self.route(content)
            except Crash:
                status, headers, document = 500, {}, {"message": "The front end failed"}
            except (ValueError, KeyError, TypeError, AttributeError):
                status, headers, document = 422, {}, {"detail": [{"type": "invalid", "loc": ["body"]}]}
        body = b"" if status in (204, 307) else json.dumps(document).encode()
        self.send_response(status)
        if status != 204:
            self.send_header("content-length", len(body))
        if status != 307:
            self.send_header("content-type", "application/json")
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(b"" if self.command == "HEAD" else body)

    do_GET = do_HEAD = do_POST = do_PATCH = do_PUT = do_DELETE = do_OPTIONS = answer

    def route(self, content):
        registry, path = self.server.registry, urlsplit(self.path).path
        if path in ("/domains", "/hosts", "/entities", "/messages"):
            return 307, {"location": f"{self.server.url}{path}/"}, None

        def body():
            if "json" not in self.headers.get("Content-Type", ""):
                raise ValueError("not JSON")
            return json.loads(content)

        def crash(*_):
            raise Crash

        one = "/(domains|hosts|entities)/([^/]+)"
        routes = [
            ("GET", "/", None),
            ("POST", "/(domains|hosts|entities)/",
             lambda client, kind: getattr(registry, f"create_{kind}")(client, body())),
            ("HEAD", one, lambda _, kind, name: (1000, registry.check(kind, name))),
            ("GET", one, registry.info),
            ("PATCH", one, lambda client, kind, _: registry.update(client, kind, body())),
            ("DELETE", one, registry.delete),
            ("POST", "/domains/([^/]+)/renewal", lambda client, name: registry.renew(client, name, body())),
            ("POST", "/domains/([^/]+)/transfer",
             lambda client, name: registry.transfer(client, name, body() if content else crash())),
            ("POST", "/entities/[^/]+/transfer", crash),
            ("GET", "/(?:domains|entities)/[^/]+/transfer", crash),
            ("POST", "/(?:domains|entities)/[^/]+/transfer/(cancellation|rejection|approval)", crash),
            ("GET", "/messages/", registry.poll),
            ("DELETE", "/messages/([^/]+)", registry.ack),
        ]
        fitting = [(method, match, act) for method, pattern, act in routes if (match := re.fullmatch(pattern, path))]
        for method, match, act in fitting:
            if method == self.command:
                return self.carry_out(act, [unquote(part) for part in match.groups()])
        return ((405, {"allow": fitting[0][0]}, {"detail": "Method Not Allowed"}) if fitting
                else (404, {}, {"detail": "Not Found"}))

    def carry_out(self, act, arguments):
        scheme, _, token = self.headers.get("Authorization", "").partition(" ")
        if scheme != "Basic":
            return 401, {"www-authenticate": "Basic"}, {"detail": "Not authenticated"}
        client, _, password = base64.b64decode(token).decode().partition(":")
        serial = next(self.server.registry.serials)
        cltrid = self.cltrid or f"made-up-{serial}"
        try:
            require(PASSWORDS.get(client) == password, 2200)
            require(cltrid not in self.server.seen, 2400)
            self.server.seen.add(cltrid)
            if act is None:
                return 200, {}, self.greeting()
            code, members = act(client, *arguments)
        except Refusal as refusal:
            code, members = refusal.args[0], {}
        status, headers = STATUS_OF_CODE.get(code, 400), {"rpp-epp-code": code}
        if isinstance(members, bool):
            headers.update({"rpp-check-avail": "true"} if members else
                           {"rpp-check-avail": "false", "rpp-check-reason": "Taken"})
        if not isinstance(members, dict):
            return status, headers, None
        if code == 1000 and self.command == "DELETE":
            status = 204
        elif code == 1000 and self.command == "POST" and self.path.endswith("/"):
            status = 201
        return status, headers, {"result": [{"code": code, "message": f"Result {code}", "lang": "en"}],
                                 "trID": {"clTRID": cltrid, "svTRID": f"stand-in-{serial}"}, **members}

    @staticmethod
    def greeting():
        objects = [f"urn:ietf:params:xml:ns:{name}-1.0" for name in ("domain", "contact", "host")]
        return {"server": "Stand-in", "serverDateTime": now().isoformat(" ", "seconds"), "dcp": {},
                "services": {"versions": ["1.0"], "languages": ["en-US"], "objects": objects, "extensions": []}}


class PyRpp(ThreadingHTTPServer):
    """Serves on a free loopback port inside a `with` block."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.registry, self.lock, self.seen = Registry(), threading.Lock(), set()

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()
