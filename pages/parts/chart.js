// Draws a Plotly figure in place. Streamlit's own chart mounts anew on each change, which loses the
// zoom and flashes blank.

const CONFIG = {
  displaylogo: false,
  showSendToCloud: false,
  modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
};

function loadPlotly() {
  window.spanlifePlotly ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = "plotly.min.js";
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => {
      window.spanlifePlotly = undefined;
      reject(new Error("The chart library did not load. Reload the page."));
    };
    document.head.append(script);
  });
  return window.spanlifePlotly;
}

// Fills in the colours that the figure leaves to the theme.
function themed(figure, element) {
  const style = getComputedStyle(element);
  const ink = style.color.match(/[\d.]+/g).slice(0, 3).join(",");
  const theme = {
    ink: `rgb(${ink})`,
    muted: `rgba(${ink},0.6)`,
    grid: `rgba(${ink},0.13)`,
    paper: style.getPropertyValue("--st-background-color"),
    font: style.fontFamily,
  };
  return figure.replace(/"@(ink|muted|grid|paper|font)"/g, (_, name) => JSON.stringify(theme[name]));
}

export default function ({ data, parentElement }) {
  const plot = parentElement.querySelector(".spanlife-chart");
  plot.style.height = `${data.height}px`;
  plot.setAttribute("aria-label", data.description);

  plot.redraw = async () => {
    try {
      const Plotly = await loadPlotly();
      const figure = themed(plot.figure, plot);
      const [width, height] = [Math.round(plot.box?.width), Math.round(plot.box?.height)];
      const size = `${width} by ${height}`;
      if (!width || (figure === plot.drawnFigure && size === plot.drawnSize)) return;
      if (!plot.drawnFigure) plot.textContent = "";
      [plot.drawnFigure, plot.drawnSize] = [figure, size];
      const { data, layout } = JSON.parse(figure);
      await Plotly.react(plot, data, { ...layout, width, height }, CONFIG);
      plot.dispatchEvent(new CustomEvent("spanlife-drawn", { bubbles: true }));
    } catch (error) {
      plot.drawnFigure = undefined;
      plot.textContent = error.message;
    }
  };
  plot.figure = data.figure;
  if (plot.observer) {
    plot.redraw();
  } else {
    plot.observer = new ResizeObserver(([entry]) => {
      plot.box = entry.contentRect;
      plot.redraw();
    });
    plot.observer.observe(plot);
  }

  return () => {
    plot.observer.disconnect();
    plot.observer = plot.drawnFigure = undefined;
    window.Plotly?.purge(plot);
  };
}
