// Turns a plot (see Plot.java) into ECharts options.
var figures = (function () {
  'use strict';

  var INK = '#222222';
  var FONT = 'Helvetica, Arial, sans-serif';
  var KEY_WIDTH = 26;
  var KEY_GAP = 9;
  var SHAPES = {
    cross: 'path://M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z',
    plus: 'path://M4 0L6 0L6 4L10 4L10 6L6 6L6 10L4 10L4 6L0 6L0 4L4 4Z'
  };
  // The baselines often share their points, so their markers nest: a plus in a circle in a square.
  var SIZES = {circle: 5, diamond: 7, cross: 11, emptyRect: 10, emptyCircle: 7.5, plus: 6};
  var SUPERSCRIPT = '\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079';

  function power(exponent) {
    return '10' + String(exponent).replace(/./g, function (c) {
      return c === '-' ? '\u207b' : SUPERSCRIPT.charAt(Number(c));
    });
  }

  function plain(value) {
    var size = Math.abs(value);
    var rounded = Number(value.toPrecision(10));
    var text = size !== 0 && (size < 1e-4 || size >= 1e6) ? rounded.toExponential() : String(rounded);
    return text.replace('e+', 'e').replace(/-/g, '\u2212');
  }

  // A logarithmic axis is a linear one over the exponents: ECharts' own cannot hold a range of hundreds of decades.
  function position(axis, value) {
    if (!axis.log) {
      return value;
    }
    return value > 0 ? Math.log(value) / Math.LN10 : NaN;
  }

  function place(figure, point) {
    return [position(figure.x, point[0]), point[1] === null ? NaN : position(figure.y, point[1])];
  }

  function range(figure, index) {
    var low = Infinity;
    var high = -Infinity;
    figure.series.forEach(function (series) {
      series.points.forEach(function (point) {
        var at = place(figure, point)[index];
        if (isFinite(at)) {
          low = Math.min(low, at);
          high = Math.max(high, at);
        }
      });
    });
    if (figure.mark && index === 0) {
      low = Math.min(low, position(figure.x, figure.mark.at));
      high = Math.max(high, position(figure.x, figure.mark.at));
    }
    return low <= high ? [low, high] : [0, 1];
  }

  function axis(figure, index, size, ticks) {
    var spec = index === 0 ? figure.x : figure.y;
    var span = range(figure, index);
    var result = {
      type: 'value',
      name: index === 0 ? spec.label : '',
      nameLocation: 'middle',
      nameGap: 2.2 * size,
      nameTextStyle: {color: INK, fontSize: size},
      scale: !spec.zero,
      splitNumber: ticks,
      min: null,
      max: null,
      interval: null,
      axisLine: {show: true, onZero: false, lineStyle: {color: INK}},
      axisTick: {show: true},
      axisLabel: {color: INK, fontSize: size - 1, margin: 9, formatter: plain, hideOverlap: true},
      splitLine: {lineStyle: {color: '#e6e6e6'}}
    };
    if (spec.log) {
      result.interval = Math.max(1, Math.ceil((span[1] - span[0]) / (ticks + 1)));
      result.min = Math.floor(span[0] / result.interval + 1e-9) * result.interval;
      result.max = Math.max(Math.ceil(span[1] / result.interval - 1e-9) * result.interval, result.min + 1);
      result.axisLabel.formatter = function (exponent) {
        return exponent === Math.round(exponent) ? power(exponent) : plain(Number(Math.pow(10, exponent).toPrecision(2)));
      };
    }
    return result;
  }

  function line(figure, series) {
    var marker = series.marker;
    return {
      name: series.name,
      type: series.stroke === 'none' ? 'scatter' : 'line',
      data: series.points.map(function (point) {
        return place(figure, point);
      }),
      symbol: SHAPES[marker] || marker,
      symbolSize: SIZES[marker] || 8,
      showAllSymbol: true,
      itemStyle: {color: series.colour, opacity: 1, borderWidth: 1},
      lineStyle: {color: series.colour, width: 1.5, type: series.stroke === 'none' ? 'solid' : series.stroke},
      z: {none: 2, emptyRect: 3, emptyCircle: 4, circle: 6, diamond: 6, cross: 7}[marker] || 5,
      silent: true
    };
  }

  // ECharts would wrap a legend without making room for it, so the rows are chosen here. An empty name ends a row.
  function legendKeys(figure, width, size) {
    var keys = [];
    var used = 0;
    figure.series.forEach(function (series) {
      var item = KEY_WIDTH + 5 + echarts.format.getTextRect(series.name, (size - 1) + 'px ' + FONT).width + KEY_GAP;
      if (used > 0 && used + item > width) {
        keys.push('');
        used = 0;
      }
      used += item;
      keys.push({name: series.name, itemStyle: {opacity: series.marker === 'none' ? 0 : 1}});
    });
    return keys;
  }

  function options(figure, width, height, size) {
    var series = figure.series.map(function (each) {
      return line(figure, each);
    });
    if (figure.mark && series.length) {
      series.push({type: 'line', data: [[position(figure.x, figure.mark.at), NaN]], markLine: {
        silent: true,
        symbol: 'none',
        precision: 12,
        data: [{xAxis: position(figure.x, figure.mark.at)}],
        lineStyle: {color: '#b00020', width: 1.5, type: 'dashed'},
        label: {formatter: figure.mark.label, position: 'insideEndTop', color: '#b00020', fontSize: size - 1}
      }});
    }
    var keys = legendKeys(figure, width - 16, size);
    var rows = 1 + keys.filter(function (key) {
      return key === '';
    }).length;
    var legend = rows * (size - 1 + KEY_GAP);
    var grid = {left: 2 * size, right: 1.5 * size, top: legend + size, bottom: 2 * size, containLabel: true};
    return {
      animation: false,
      backgroundColor: '#ffffff',
      textStyle: {fontFamily: FONT},
      legend: {
        data: keys, top: 4, left: 'center', width: 2 * width, padding: 0, itemWidth: KEY_WIDTH, itemHeight: size - 3,
        itemGap: KEY_GAP, textStyle: {color: INK, fontSize: size - 1}
      },
      grid: grid,
      // The title of the vertical axis stands at the edge, clear of tick labels of any width.
      graphic: [{
        type: 'text', x: 0.8 * size, y: (grid.top + height - grid.bottom - 1.5 * size) / 2, rotation: Math.PI / 2,
        silent: true,
        style: {text: figure.y.label, align: 'center', verticalAlign: 'middle', fill: INK, fontSize: size, fontFamily: FONT}
      }],
      xAxis: axis(figure, 0, size, width < 420 ? 4 : 6),
      yAxis: axis(figure, 1, size, 5),
      series: series
    };
  }

  return {options: options, place: place};
})();
