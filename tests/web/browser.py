"""Debian's Chromium, driven through Selenium, with no network."""

import io
import time

from PIL import Image
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

FLAGS = (
    "--headless",
    "--no-sandbox",
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--disable-dev-shm-usage",
)


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "the page did not get there"
        time.sleep(0.03)
    return result


class Browser:
    def __init__(self, width, height):
        options = webdriver.ChromeOptions()
        for flag in FLAGS:
            options.add_argument(flag)
        self.driver = webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)
        self.command = self.driver.execute_cdp_cmd
        self.run = self.driver.execute_script
        self.usual_size = (width, height)
        self.scripts = []
        self.reset()

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.driver.quit()

    def reset(self):
        self.driver.switch_to.default_content()
        self.driver.get("about:blank")
        self.set_screen(*self.usual_size)
        self.command("Emulation.setEmulatedMedia", {"features": []})
        while self.scripts:
            self.command("Page.removeScriptToEvaluateOnNewDocument", self.scripts.pop())

    def set_screen(self, width, height, density=1, phone=False):
        metrics = {"width": width, "height": height, "deviceScaleFactor": density, "mobile": phone}
        self.command("Emulation.setDeviceMetricsOverride", metrics)
        self.command("Emulation.setTouchEmulationEnabled", {"enabled": phone})

    def before_each_page(self, script):
        self.scripts.append(self.command("Page.addScriptToEvaluateOnNewDocument", {"source": script}))

    def open(self, page, fragment="", waits=True):
        self.driver.get("about:blank")
        self.driver.get(f"{page.as_uri()}#{fragment}")
        if waits:
            self.settle()

    def settle(self):
        """Waits until a paused page has its exact picture, or a playing one has begun."""
        wait_until(lambda: self["picture"].get_attribute("aria-busy") == "false")

    def __getitem__(self, name):
        return self.driver.find_element(By.ID, name)

    def picture(self):
        self.settle()
        return Image.open(io.BytesIO(self.driver.get_screenshot_as_png())).convert("RGB")

    def press(self, *keys):
        webdriver.ActionChains(self.driver).send_keys(*keys).perform()

    def touch(self, *paths):
        """Each path is one finger's list of places."""
        for step, places in enumerate(zip(*paths, strict=True)):
            points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(places)]
            self.command(
                "Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": points}
            )
        self.command("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def tap(self, name):
        box = self[name].rect
        self.touch([(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)])

    def address(self, condition):
        """Waits until the fields of the fragment meet the condition, and returns them."""

        def fields():
            found = dict(part.partition("=")[::2] for part in self.run("return location.hash")[1:].split("&"))
            return condition(found) and found

        return wait_until(fields)

    def errors(self):
        return [entry["message"] for entry in self.driver.get_log("browser") if entry["level"] == "SEVERE"]
