package io.fleetmend.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, used as a person would: by the words on the page. Every step waits until it can be done. */
final class Browser implements AutoCloseable {
    static final int PHONE = 375;
    static final int TABLET = 768;
    static final int DESKTOP = 1280;

    private final ChromeDriver driver;

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Program.locate("chromium").toFile())
                .addArguments(
                        "--headless", "--window-size=1280,1000", "--disable-gpu", "--disable-quic", "--no-first-run")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .addArguments("--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(Program.locate("chromedriver").toFile())
                .withTimeout(Patience.LIMIT)
                .build();
        driver = new ChromeDriver(service, options);
    }

    /** Loads the page anew, even if only the fragment differs. */
    void open(String address) {
        driver.get("about:blank");
        driver.get(address);
    }

    /** Does this in a second tab at the same address, closes that, and comes back. */
    void inAnotherTab(Runnable steps) {
        String first = driver.getWindowHandle();
        String address = driver.getCurrentUrl();
        driver.switchTo().newWindow(WindowType.TAB).get(address);
        try {
            steps.run();
        } finally {
            driver.close();
            driver.switchTo().window(first);
        }
    }

    void reload() {
        driver.navigate().refresh();
    }

    /** Clicks the first link or button with exactly this text; while a dialog is open, the one in it. */
    void click(String text) {
        act(
                "*[self::a or self::button or self::summary][normalize-space()='%s' or strong='%s']"
                        .formatted(text, text),
                WebElement::click);
    }

    /** Clicks the first link or button whose text starts so, in the table row that has a cell with the other text. */
    void clickInRow(String cell, String text) {
        act(
                "tr[td[normalize-space()='%s']]//*[self::a or self::button][starts-with(., '%s')]"
                        .formatted(cell, text),
                WebElement::click);
    }

    void type(String label, String value) {
        typeAt("", label, value);
    }

    /** Below what has this name for a screen reader, or this legend. It then leaves the field, as a person would. */
    void typeIn(String group, String label, String value) {
        typeAt("*[@aria-label='%s' or starts-with(legend, '%s')]//".formatted(group, group), label, value + Keys.TAB);
    }

    private void typeAt(String prefix, String label, String value) {
        act(
                prefix + "label[starts-with(span, '%s')]/*[self::input or self::textarea]".formatted(label),
                input -> input.sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, value));
    }

    /** Clicks a button below what has this name for a screen reader. */
    void clickIn(String group, String text) {
        act("*[@aria-label='%s']//button[normalize-space()='%s']".formatted(group, text), WebElement::click);
    }

    void tick(String label) {
        act("label[starts-with(span, '%s')]/input".formatted(label), WebElement::click);
    }

    /** Sends the open dialog by this button, and waits until the service has taken it. */
    void submit(String text) {
        click(text);
        Patience.await("the dialog to close").until(() -> {
            assertThat(texts("dialog .closing .notice")).isEmpty();
            return all("dialog").isEmpty();
        });
    }

    void upload(Path... files) {
        act(
                "input[@type='file']",
                input -> input.sendKeys(Stream.of(files).map(Path::toString).collect(Collectors.joining("\n"))));
    }

    /** Clicks the button, and returns the one file that it saves to an empty folder. */
    Path download(String text, Path folder) {
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
        click(text);
        return Patience.await("the download")
                .until(
                        () -> Stream.of(folder.toFile().listFiles())
                                .filter(file -> !file.getName().matches("\\..*|.*crdownload"))
                                .findAny(),
                        Optional::isPresent)
                .orElseThrow()
                .toPath();
    }

    void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", width == PHONE ? 740 : 1000, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Of each element that matches, with a run of white space as one space. */
    List<String> texts(String selector) {
        Object found =
                script("return [...document.querySelectorAll(arguments[0])].map((each) => each.innerText)", selector);
        return ((List<?>) found)
                .stream()
                        .map(text -> text.toString().replaceAll("\\s+", " ").strip())
                        .toList();
    }

    void choose(String label, String option) {
        act("label[starts-with(span, '%s')]//option[contains(., '%s')]".formatted(label, option), WebElement::click);
    }

    void focus(String selector) {
        script("document.querySelector(arguments[0]).focus()", selector);
    }

    void press(Keys key) {
        driver.switchTo().activeElement().sendKeys(key);
    }

    /** Waits until the page shows all of these. A run of white space counts as one space. */
    void shows(String... texts) {
        Patience.await("the page").untilAsserted(() -> assertThat(text()).contains(texts));
    }

    void hides(String text) {
        Patience.await("the page").untilAsserted(() -> assertThat(text()).doesNotContain(text));
    }

    String text() {
        return script("return document.body.innerText").toString().replaceAll("\\s+", " ");
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    Object script(String code, Object... arguments) {
        return driver.executeScript(code, arguments);
    }

    /** What the pages have written to the browser's console, policy violations included, since the last call. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    private void act(String path, Consumer<WebElement> action) {
        Patience.await(path).until(() -> {
            try {
                WebElement element =
                        driver.findElement(By.xpath((all("dialog[open]").isEmpty() ? "//" : "//dialog//") + path));
                if (!element.isEnabled()) {
                    return false;
                }
                script("arguments[0].scrollIntoView({block: 'center'})", element);
                action.accept(element);
                return true;
            } catch (NoSuchElementException | StaleElementReferenceException | ElementNotInteractableException e) {
                return false;
            }
        });
    }

    @Override
    public void close() {
        driver.quit();
    }
}
