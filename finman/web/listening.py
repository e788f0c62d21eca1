"""Opening a port, and saying who can reach it."""

import ipaddress
import socket
from contextlib import suppress

from finman.core.errors import FinmanError
from finman.core.files import reason
from finman.text import tr

LOOPBACK = "127.0.0.1"


def listen(host: str, port: int) -> socket.socket:
    """A socket that is open on this port. Port 0 takes any that is free."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=256)
    except (OSError, UnicodeError, TypeError) as error:
        cause = (
            reason(error).partition(" (while")[0]
            if isinstance(error, OSError)
            else tr("no such address")
        )
        raise FinmanError(
            tr(
                "Port {port} on {host} cannot be opened: {cause}.",
                port=port,
                host=host,
                cause=cause,
            ),
            tr(
                "If another server has it, stop that one or choose another --port. Check --host"
                " too."
            ),
        ) from None


def is_private(listener: socket.socket) -> bool:
    """Whether only this computer can reach it."""
    return ipaddress.ip_address(listener.getsockname()[0]).is_loopback


def addresses(listener: socket.socket) -> list[str]:
    """As a browser must be given them."""
    host, port = listener.getsockname()[:2]
    hosts = [f"[{host}]" if ":" in host else host]
    if ipaddress.ip_address(host).is_unspecified:
        hosts = [*_own_numbers(), socket.gethostname()]
    return [f"http://{each}:{port}/" for each in hosts]


def _own_numbers() -> list[str]:
    """Those that the computer's name stands for come first. On Linux there are often none."""
    import ifaddr

    numbers: list[str] = []
    with suppress(OSError):
        numbers += socket.gethostbyname_ex(socket.gethostname())[2]
    with suppress(OSError):
        numbers += [str(ip.ip) for each in ifaddr.get_adapters() for ip in each.ips if ip.is_IPv4]
    return [each for each in dict.fromkeys(numbers) if not each.startswith(("127.", "169.254."))]
