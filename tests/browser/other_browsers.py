"""The system's Firefox and WebKit, which Playwright cannot drive.

Both take WebDriver's commands: WebKit over HTTP, and Firefox over its own Marionette protocol.
"""

import json
import os
import shutil
import signal
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager, suppress
from http.client import HTTPConnection

import pytest

PATIENCE = 60  # seconds
ELEMENT = "element-6066-11e4-a52e-4f735466cecf"
# Marionette turns off most of Firefox's own traffic, but only once it has started.
QUIET_FIREFOX = {
    "marionette.port": 0,
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "toolkit.telemetry.enabled": False,
    "app.normandy.enabled": False,
    "browser.newtabpage.enabled": False,
    "browser.startup.page": 0,
    "dom.push.connection.enabled": False,
    "dom.ipc.processPrelaunch.enabled": False,
    "ui.prefersReducedMotion": 1,
}


class DriverError(Exception):
    pass


def eventually(condition):
    """Its first true answer. A page that is on its way out may refuse the question."""
    last, end = None, time.monotonic() + PATIENCE
    while time.monotonic() < end:
        try:
            if last := condition():
                return last
        except (DriverError, OSError) as error:
            last = error
        time.sleep(0.05)
    raise AssertionError(f"it never came true: {last!r}")


class Window:
    def run(self, script, *arguments):
        return self.send("ExecuteScript", "execute/sync", script=script, args=arguments)

    def open(self, address):
        self.send("Navigate", "url", url=address)

    def find(self, selector):
        """The last that matches, clear of the bar of buttons."""
        script = """const found = [...document.querySelectorAll(arguments[0])].pop();
          found?.scrollIntoView({ block: "center" });
          return found"""
        return eventually(lambda: self.run(script, selector))[ELEMENT]

    def click(self, selector):
        self.send("ElementClick", "element/{id}/click", id=self.find(selector))

    def type(self, selector, text):
        self.send("ElementSendKeys", "element/{id}/value", id=self.find(selector), text=text)


class Firefox(Window):
    def __init__(self, stack, folder):
        (program,) = _installed("firefox-esr")
        lines = (f'user_pref("{k}", {json.dumps(v)});\n' for k, v in QUIET_FIREFOX.items())
        (folder / "user.js").write_text("".join(lines))
        command = program, "--headless", "--marionette", "--no-remote", "--profile", folder
        stack.enter_context(_running(command, folder, MOZ_CRASHREPORTER_DISABLE="1"))
        port = int(eventually((folder / "MarionetteActivePort").read_text))
        connection = stack.enter_context(socket.create_connection(("127.0.0.1", port), PATIENCE))
        self._wire = stack.enter_context(connection.makefile("rwb"))
        self._receive()  # its greeting
        self.send("NewSession", "")

    def send(self, command, _path, **parameters):
        message = json.dumps([0, 1, f"WebDriver:{command}", parameters]).encode()
        self._wire.write(b"%d:%b" % (len(message), message))
        self._wire.flush()
        _, _, error, result = self._receive()
        if error:
            raise DriverError(error)
        return result.get("value")

    def _receive(self):
        size = b""
        while (byte := self._wire.read(1)) not in b":":
            size += byte
        return json.loads(self._wire.read(int(size)))


class WebKit(Window):
    """Its driver starts MiniBrowser, which asks the network for nothing of its own accord."""

    def __init__(self, stack, folder):
        screen, driver = _installed("Xvfb", "WebKitWebDriver")
        xvfb = stack.enter_context(
            _running([screen, "-displayfd", "1", "-nolisten", "tcp"], folder, subprocess.PIPE)
        )
        display = f":{int(xvfb.stdout.readline())}"
        with socket.create_server(("127.0.0.1", 0)) as spare:
            self._port, self._session = spare.getsockname()[1], "/session"
        plain = {"WEBKIT_DISABLE_COMPOSITING_MODE": "1", "NO_AT_BRIDGE": "1"}
        stack.enter_context(
            _running([driver, f"--port={self._port}"], folder, DISPLAY=display, **plain)
        )
        opened = eventually(lambda: self.send("NewSession", "", capabilities={}))
        self._session += f"/{opened['sessionId']}/"

    def send(self, _command, path, **parameters):
        connection = HTTPConnection("127.0.0.1", self._port, timeout=PATIENCE)
        try:
            address = self._session + path.format(**parameters)
            connection.request("POST", address, json.dumps(parameters))
            answer = connection.getresponse()
            value = json.load(answer)["value"]
        finally:
            connection.close()
        if answer.status != 200:
            raise DriverError(value)
        return value


@contextmanager
def window_of(kind, folder):
    """All that the browser writes goes in `folder`."""
    with ExitStack() as stack:
        yield kind(stack, folder)


def _installed(*names):
    found = [shutil.which(name) for name in names]
    if None in found:
        required = {*names} <= {*os.environ.get("FINMAN_REQUIRE_OTHER_BROWSERS", "").split()}
        (pytest.fail if required else pytest.skip)(f"{' or '.join(names)} is not installed")
    return found


@contextmanager
def _running(command, folder, output=subprocess.DEVNULL, **variables):
    """In a group of its own, so that its helpers end with it."""
    inherited = {name: value for name, value in os.environ.items() if name in ("PATH", "LANG")}
    environment = {**inherited, "HOME": str(folder), **variables}
    with subprocess.Popen(
        command, stdout=output, stderr=subprocess.DEVNULL, env=environment, start_new_session=True
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)
