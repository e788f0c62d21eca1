"""The guard, the open class and the port."""

import socket
from types import SimpleNamespace

import ifaddr
import pytest
import segno

from finman.classroom.classes import ClassList
from finman.web import network
from finman.web.teach.routes import ROUTES


async def test_no_stranger_or_student_reaches_any_of_the_instructors_pages(school):
    await school.start(school.write_class())
    stranger, student = await school.browser(), await (await school.browser()).sign_in("Ana")
    code = school.site.class_folder.keys.code
    for browser in stranger, student:
        for route in ROUTES:
            address = f"{browser.address}{route.path[1:]}?key={code}&code={code}"
            async with browser.session.request(route.method, address) as response:
                assert response.status == 403, route.path


async def test_one_class_is_open_at_a_time_and_is_remembered(school):
    first, second = school.write_class("a"), school.write_class("b")
    instructor = await school.start()
    student = await school.browser()
    assert "No class is open" in (await student.get(""))[1]
    assert "No class is open" in (await student.post("", {"code": "x"}))[1]
    await instructor.post("teach-open", {"class": "a"})
    await student.sign_in("Ana")
    await instructor.post("teach-open", {"class": "b"})
    assert "Class code" in (await student.get(""))[1]
    restarted = ClassList(school.classes.folder)
    assert (restarted.last_open(), restarted.key in school.site.private_link) == (second, True)
    await instructor.post("teach-open", {"class": f"../classes/{first.name}"})
    assert school.site.class_folder.folder == second
    await instructor.post("teach-open", {"class": "a"})
    assert "Ana" in (await student.get(""))[1]
    await instructor.post("teach-close")
    assert restarted.last_open() is None
    assert "No class is open" in (await student.get(""))[1]


async def test_join_carries_the_code_and_not_the_key(school):
    instructor = await school.start(school.write_class())
    _, page = await instructor.get("teach-join")
    carried = f"{instructor.address}?code={school.site.class_folder.keys.code}"
    assert segno.make_qr(carried, error="m").svg_inline(omitsize=True, light="#fff") in page
    assert "Only this computer" in page
    assert school.classes.key not in page


async def test_the_port_moves_while_the_server_runs(school, monkeypatch):
    elsewhere = "127.0.0.2"  # stands for the room, and is loopback too
    monkeypatch.setattr(network, "EVERY_INTERFACE", elsewhere)
    instructor = await school.start(school.write_class())
    port = int(instructor.address.rstrip("/").rpartition(":")[2])
    try:
        taken = socket.create_server((elsewhere, port))
    except OSError:
        pytest.skip("This system has only one loopback address")
    with taken:
        status, page = await instructor.post("teach-network", {"reach": "room"})
    assert (status, "cannot be opened" in page) == (409, True)
    address = f"{instructor.address}teach-network"
    async with instructor.session.post(address, data={"reach": "room"}, allow_redirects=False):
        assert school.site.network.addresses == [f"http://{elsewhere}:{port}/"]
    assert "Class code" in (await (await school.browser()).get(""))[1]


def test_the_room_gets_a_number_even_if_the_computers_name_stands_for_loopback(monkeypatch):
    numbers = "127.0.0.1", "169.254.0.9", "192.0.2.7"
    adapter = ifaddr.Adapter("wifi", "wifi", [ifaddr.IP(each, 24, "wifi") for each in numbers])
    monkeypatch.setattr(ifaddr, "get_adapters", lambda: [adapter])
    monkeypatch.setattr(socket, "gethostbyname_ex", lambda name: (name, [], ["127.0.1.1"]))
    listener = SimpleNamespace(getsockname=lambda: ("0.0.0.0", 8000))  # no port is opened
    reach = network.Network(listener)
    assert reach.addresses[0] == "http://192.0.2.7:8000/"
    assert (reach.own_address, reach.only_this_computer) == ("http://127.0.0.1:8000/", False)
