package org.ppib.report.html;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Chromium, from PATH or the properties ppib.chromium and ppib.chromedriver, for local files only. */
final class Browser implements AutoCloseable {
    private final ChromeDriverService service;
    private final RemoteWebDriver driver;

    /** With a narrow screen it is a phone, and has a touch screen. */
    Browser(boolean narrow) throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("ppib.chromium", "chromium", "chromium-browser", "google-chrome"))
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1366,1000");
        if ("root".equals(System.getProperty("user.name"))) {
            // Chromium refuses to start its sandbox as root.
            options.addArguments("--no-sandbox");
        }
        if (narrow) {
            Map<String, Object> screen = Map.of("width", 375, "height", 740, "pixelRatio", 1, "touch", true);
            options.setExperimentalOption("mobileEmulation", Map.of("deviceMetrics", screen));
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.WARNING);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(program("ppib.chromedriver", "chromedriver"))
                .usingAnyFreePort()
                .build();
        service.start();
        try {
            driver = new RemoteWebDriver(service.getUrl(), options, false);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
    }

    private static File program(String property, String... names) {
        if (System.getProperty(property) != null) {
            return new File(System.getProperty(property));
        }
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() ->
                        new IllegalStateException(names[0] + " is not on PATH: install it, or set -D" + property));
    }

    void open(Path page) {
        driver.get(page.toUri().toString());
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    String text(String selector) {
        return find(selector).getText();
    }

    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** Moves the mouse, or taps with a finger, where the page's nth plot draws a point of the data. */
    void point(int plot, double x, double y, boolean tap) {
        List<?> at = (List<?>) run("""
                const plot = plots[arguments[0]];
                plot.box.scrollIntoView({block: 'center'});
                const frame = plot.box.getBoundingClientRect();
                const [x, y] = plot.locate([arguments[1], arguments[2]]);
                return new Promise(done => requestAnimationFrame(() => requestAnimationFrame(
                    () => done([Math.round(frame.left + x), Math.round(frame.top + y)]))));
                """, plot, x, y);
        Actions actions = new Actions(driver)
                .setActivePointer(tap ? PointerInput.Kind.TOUCH : PointerInput.Kind.MOUSE, tap ? "finger" : "mouse")
                .moveToLocation(((Number) at.get(0)).intValue(), ((Number) at.get(1)).intValue());
        (tap ? actions.click() : actions).perform();
    }

    /** Returns the warnings and errors since the last call. A blocked request for anything is among them. */
    List<String> console() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    boolean scrollsSideways() {
        return (Boolean) run("return document.documentElement.scrollWidth > document.documentElement.clientWidth");
    }

    /** Keeps what is on the screen under target/screenshots, for a person to look at. */
    void screenshot(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }
}
