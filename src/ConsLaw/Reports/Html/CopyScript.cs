namespace ConsLaw.Reports.Html;

/// <summary>
/// The page's only script: it shows the copy buttons and makes them work, and unfolds everything for print.
/// </summary>
internal static class CopyScript
{
    /// <summary>
    /// The hash of <see cref="Text"/>, which a test checks. Computing it would make the native program need OpenSSL.
    /// </summary>
    public const string Hash = "sha256-2Np0RRRdIJbQxH2wElXkEQWjAmTMnxYWc+g3TaUARZA=";

    public const string Text = """
        "use strict";
        document.documentElement.classList.add("scripted");
        async function copy(text) {
          try {
            await navigator.clipboard.writeText(text);
            return true;
          } catch {
            // Not every browser gives a local file the clipboard.
            const fill = event => { event.clipboardData.setData("text/plain", text); event.preventDefault(); };
            document.addEventListener("copy", fill);
            const copied = document.execCommand("copy");
            document.removeEventListener("copy", fill);
            return copied;
          }
        }
        for (const button of document.querySelectorAll("button[data-latex]")) {
          const caption = button.textContent, status = document.getElementById("status");
          button.hidden = false;
          button.addEventListener("click", async () => {
            const copied = await copy(button.dataset.latex);
            if (!copied) document.documentElement.classList.remove("scripted");
            button.textContent = status.textContent = copied ? "Copied" : "Not copied";
            setTimeout(() => { button.textContent = caption; status.textContent = ""; }, 1500);
          });
        }
        let folded = [];
        addEventListener("beforeprint", () => {
          folded = [...document.querySelectorAll("details:not([open])")];
          for (const details of folded) details.open = true;
        });
        addEventListener("afterprint", () => { for (const details of folded) details.open = false; });
        """;
}
