"""A mock OpenID Connect issuer on loopback."""

import json
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import jwt
from cryptography.hazmat.primitives.asymmetric import ec, rsa

AUDIENCE = "masthead"


class Issuer:
    def __init__(self, url):
        self.url = url
        self.keys = {}
        self.configuration = {"issuer": url, "jwks_uri": f"{url}/keys"}
        self.outage = None
        """How to fail: a status and a body, or "hang up"."""
        self.requests = 0
        self.add_key("first")

    def add_key(self, key_id, algorithm="ES256"):
        if algorithm == "ES256":
            self.keys[key_id] = algorithm, ec.generate_private_key(ec.SECP256R1())
        else:
            self.keys[key_id] = algorithm, rsa.generate_private_key(65537, 2048)

    def token(self, key_id="first", **claims):
        """A claim of `None` is left out."""
        usual = {"iss": self.url, "aud": AUDIENCE, "sub": "ada", "exp": time.time() + 300}
        kept = {name: value for name, value in (usual | claims).items() if value is not None}
        algorithm, key = self.keys[key_id]
        return jwt.encode(kept, key, algorithm, {"kid": key_id})

    def document(self, path):
        if path == "/.well-known/openid-configuration":
            return self.configuration
        public = [
            jwt.get_algorithm_by_name(algorithm).to_jwk(key.public_key(), True) | {"kid": key_id}
            for key_id, (algorithm, key) in self.keys.items()
        ]
        shared = {"kty": "oct", "k": "bm8gc2VjcmV0", "kid": "first"}
        return {"keys": [{"kty": "unheard of"}, shared, *public]}


@contextmanager
def running_issuer():
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            issuer.requests += 1
            if issuer.outage != "hang up":
                status, body = issuer.outage or (200, json.dumps(issuer.document(self.path)))
                self.send_response(status)
                self.end_headers()
                self.wfile.write(body.encode())

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        issuer = Issuer(f"http://127.0.0.1:{server.server_port}")
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        try:
            yield issuer
        finally:
            server.shutdown()
            thread.join()
