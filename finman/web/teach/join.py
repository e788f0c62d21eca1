"""How the room gets in: the address, the class code and a QR code."""

import segno
from markupsafe import Markup

from finman.web.network import network_warning
from finman.web.pages.visit import GoTo, Page
from finman.web.teach.visit import InstructorRoute, InstructorVisit


def join_page(visit: InstructorVisit) -> Page:
    """It is shown to the room, so it holds no name and no private link."""
    class_folder, network = visit.open_class().class_folder, visit.network
    code, asked = class_folder.keys.code, visit.form.get("address", "")
    address = asked if asked in network.addresses else network.addresses[0]
    symbol = segno.make_qr(f"{address}?code={code}", error="m")
    values = {
        "address": address,
        "others": [each for each in network.addresses if each != address],
        "code": code,
        "joined": len(class_folder.seats()),
        "qr_code": Markup(symbol.svg_inline(omitsize=True, light="#fff")),
        "network": network,
        "warning": network_warning(),
    }
    return Page("teach/join", values)


def set_network(visit: InstructorVisit) -> GoTo:
    """Let the room in, or keep the server to this computer again."""
    wanted = visit.form.get("reach") == "room"
    if wanted == visit.network.is_loopback and not visit.network.public_url:
        visit.network.let_in_the_room(wanted)
    return GoTo("teach-join")


ROUTES = [
    InstructorRoute("GET", "/teach-join", join_page),
    InstructorRoute("POST", "/teach-network", set_network),
]
