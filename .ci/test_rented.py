"""render.yaml's own commands, from the build to the agreement, behind Caddy with HTTPS and all on loopback.

It installs ddfair afresh, so .ci/run calls it and `make test` does not.
"""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from benchmarks.harness import blueprint, free_port, launch
from benchmarks.house import photo
from tests.driving import PATIENCE, fill, press, shows, unfold
from tests.household.browser.visiting import choice, confirm, create, enter, invited, own_things, status, step
from tests.proxy import caddy, running

ROOT, PASSWORD = Path(__file__).parents[1], "a family's secret"


def built(service, folder, public, port):
    """The checkout and the environment, as Render would make them. The disk and the interface are the test's."""
    unneeded = shutil.ignore_patterns(".venv", "node_modules", ".git", ".*_cache", "__pycache__")
    checkout = shutil.copytree(ROOT, folder / "src", ignore=unneeded)
    subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)
    settings = {entry["key"]: entry.get("value", PASSWORD) for entry in service["envVars"]}
    assert (settings["DDFAIR_DATA"], settings["DDFAIR_HOST"]) == (service["disk"]["mountPath"], "0.0.0.0")
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | settings
    env |= {"DDFAIR_DATA": str(folder / "disk"), "DDFAIR_HOST": "127.0.0.1", "STREAMLIT_SERVER_HEADLESS": "true"}
    env |= {"PATH": f"{folder}/venv/bin:{env['PATH']}", "PORT": str(port), "RENDER_EXTERNAL_URL": public}
    subprocess.run(service["buildCommand"], shell=True, cwd=checkout, env=env, check=True)
    assert list((folder / "venv").rglob("*count_envy_free*.nbc")) and not (folder / "disk").exists()
    return {"cwd": checkout, "env": env, "shell": True, "ending": signal.SIGKILL}


def test_a_family_goes_from_the_password_to_the_agreement_through_a_crash(tmp_path):
    expect.set_options(timeout=PATIENCE)
    service, port, outer = blueprint(), free_port(), free_port()
    public = f"https://localhost:{outer}"
    as_built = built(service, tmp_path, public, port)
    with sync_playwright() as playwright, launch(playwright) as browser, caddy(outer, port, tmp_path):
        organiser, ana, ben = (browser.new_page(ignore_https_errors=True) for _ in range(3))
        for page in (organiser, ana, ben):
            page.set_default_timeout(PATIENCE)

        with running(service["startCommand"], port, **as_built):
            assert organiser.request.get(public + service["healthCheckPath"]).json() == "ok"
            organiser.goto(f"{public}/family")
            enter(organiser, PASSWORD, "Go on")
            create(organiser, "The cottage", "Ana", "Ben")
            unfold(organiser, "Type or paste names")
            fill(organiser, "Things to add", "\n".join(f"Thing {k}" for k in range(20)))
            press(organiser, "Add them")
            upload = {"name": "Thing 3.jpg", "mimeType": "image/jpeg", "buffer": photo(3)}
            organiser.get_by_label("Add photos").set_input_files(upload)
            shows(organiser, "1 photo joined a thing on the list.")
            step(organiser, "Invite")
            links = invited(organiser)
            assert all(link.startswith(f"{public}/private#link=") for link in links.values())
            for page, link, item in zip((ana, ben), links.values(), ("Thing 3", "Thing 5"), strict=True):
                page.goto(link)
                page.get_by_text("Stay signed in").click()
                enter(page)
                choice(page, item, "Treasure").dispatch_event("click")
                status(page, "Saved")
            confirm(ana)
            assert all(cookie["secure"] for cookie in ana.context.cookies() if "stay" in cookie["name"])

        with running(service["startCommand"], port, **as_built):
            ben.goto(links["Ben"])
            confirm(ben)
            organiser.goto(f"{public}/family")
            organiser.get_by_role("link", name="The cottage").click()
            press(organiser, "Close and divide")
            press(organiser, "Yes, close and divide")
            shows(organiser, "It is closed.")

        with running(service["startCommand"], port, **as_built):
            for page, link, item in zip((ana, ben), links.values(), ("Thing 3", "Thing 5"), strict=True):
                page.goto(link)
                shows(page, "You get at least your fair share.")
                assert item in own_things(page)
            organiser.reload()
            paper = organiser.get_by_role("link", name="Agreement as a file").evaluate("link => link.href")
            agreement = organiser.request.get(paper).text()
            assert agreement.count("data:image/jpeg") == 1 and all(f"Thing {k}<" in agreement for k in range(20))
