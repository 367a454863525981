const REACH = 28;
const plots = [new Plot(byId('trade-off'), data.tradeOff)];
if (data.ratio) {
  plots.push(new Plot(byId('ratio'), data.ratio));
} else {
  byId('ratio').parentElement.hidden = true;
}
const heatMap = new HeatMap(data.inputs);
const coordinates = (plot, point) => [point.rate, plot === plots[0] ? point.utility : point.ratio];
let chosen = null;
let held = false;

function describe(point) {
  const amount = value => number(value) + ' ' + data.unit;
  const heldOut = point.heldOut;
  return [
    point.beta !== null && ['β', number(point.beta)],
    ['Rate I(X;U)', amount(point.rate)],
    ['Utility I(U;Y)', amount(point.utility)],
    data.ratio && ['Leakage', number(point.leakage, 3) + ' ' + data.unit],
    point.price !== null && ['Price of privacy', number(point.price, 3) + ' ' + data.unit],
    ['Symbols', String(point.symbols)],
    ['Status', point.status + (point.converged ? '' : ' (did not converge)')],
    point.gap !== null && ['Proved gap', number(point.gap, 2) + ' ' + data.unit],
    heldOut && ['Held-out utility', amount(heldOut.utility)],
    heldOut && heldOut.accuracy !== null && ['Held-out accuracy', number(heldOut.accuracy, 3)],
    heldOut && data.ratio && ['Group distance', number(heldOut.distance, 2)],
    heldOut && heldOut.bound !== null && ['Its 95% bound', String(Math.ceil(1000 * heldOut.bound) / 1000)]
  ].filter(Boolean);
}

function choose(curve, index) {
  const points = data.curves[curve].points;
  const point = points[index];
  if (point === chosen) {
    return;
  }
  chosen = point;
  byId('curve').value = curve;
  byId('index').max = points.length - 1;
  byId('index').value = index;
  byId('index').setAttribute('aria-valuetext', 'rate ' + number(point.rate, 3));
  showPoint(point, describe(point));
  plots.forEach(plot => plot.ring([coordinates(plot, point)]));
  heatMap.show(point);
}

function nearest(plot, event) {
  const [x, y] = plot.pointer(event);
  let best = null;
  data.curves.forEach((each, curve) => each.points.forEach((point, index) => {
    const places = [
      plot.shows(each.name) && coordinates(plot, point),
      plot === plots[0] && each.heldOutName && plot.shows(each.heldOutName) && [point.rate, point.heldOut.utility]
    ];
    for (const place of places.filter(Boolean)) {
      const at = plot.locate(place);
      const distance = at ? Math.hypot(at[0] - x, at[1] - y) : Infinity;
      if (distance < (best ? best.distance : REACH)) {
        best = {curve, index, point, distance};
      }
    }
  }));
  return best;
}

function pointAt(plot, event) {
  const hit = nearest(plot, event);
  if (event.type === 'click') {
    held = hit !== null;
  }
  if (!hit) {
    hideTip();
    return;
  }
  if (!held || event.type === 'click') {
    choose(hit.curve, hit.index);
  }
  showTip(event.clientX, event.clientY, data.curves[hit.curve].name, describe(hit.point));
}

function closest(curve, distance) {
  const distances = data.curves[curve].points.map(distance);
  choose(curve, distances.indexOf(Math.min(...distances)));
}

for (const plot of plots) {
  plot.box.addEventListener('mousemove', event => pointAt(plot, event));
  plot.box.addEventListener('click', event => pointAt(plot, event));
}
byId('curve').addEventListener('change', event => {
  held = true;
  closest(Number(event.target.value), each => Math.abs(each.rate - chosen.rate));
});
byId('index').addEventListener('input', event => {
  held = true;
  choose(Number(byId('curve').value), Number(event.target.value));
});

data.curves.forEach((each, curve) => element('option', each.name, byId('curve')).value = curve);
const mostUtility = Math.max(...data.curves[0].points.map(each => each.utility));
closest(0, each => Math.abs(each.utility - 0.8 * mostUtility));
