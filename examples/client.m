function client()
% Algorithm 1 of Zhong, Assaad and Sreekumar in the MATLAB language, as a client of ppib conform:
%
%     bin/ppib conform -- octave-cli --quiet --path examples --eval client
%
% Put your own algorithm in place of step. Each block has a row for each symbol u: z(u, x) and lambda(u, row).
while true
    try
        header = jsondecode(input('', 's'));
    catch
        return  % The input has ended.
    end
    start = jsondecode(input('', 's'));
    x = start.x;
    z = reshape(start.z, numel(x), []);
    lambda = reshape(start.lambda, numel(x), []);
    for k = 1:header.steps
        [x, z, lambda] = step(header, x, z, lambda);
        fprintf('{"k": %d, "x": %s, "z": %s, "lambda": %s}\n', k, list(x), list(z), list(lambda));
        if exist('OCTAVE_VERSION', 'builtin'), fflush(stdout); end
    end
end
end

function text = list(entries)
% jsonencode would do too, with 15 digits.
text = sprintf('%.17g, ', entries);
text = ['[' text(1:end-2) ']'];
end

function [x, z, lambda] = step(h, x, z, lambda)
joint = h.joint / sum(h.joint(:));
pSX = sum(joint, 3);
pXY = reshape(sum(joint, 1), size(joint, 2), []);
pX = sum(pSX, 1);
q = ones(size(pX));
if isfield(h, 'q'), q = h.q'; end
b = [pX; pSX ./ sum(pSX, 2) - pX];
a = eye(1, size(b, 1));
least = h.floor;
if least == 0, least = min([x; z(:)]) / 2; end

% The dual update, which is also the multiplier in both gradients.
updated = @(x, z) (1 - h.tau) * lambda + h.rho * (x * a - z * b');
x = descend(x, @(v) (h.beta - 1) * log(v) + updated(v, z) * a', (h.beta - 1) / least + h.rho, h.floor);
entropies = @(v) pX .* log(v) - h.beta * log(v * pXY ./ sum(pXY, 1)) * pXY';
z = descend(z, @(v) entropies(v) - updated(x, v) * b + h.gamma * q .* (v - z), ...
    max(pX) / least + h.rho * sum(b(:) .^ 2) + h.gamma * max(q), h.floor);
lambda = updated(x, z);
end

function v = descend(v, gradient, curvature, least)
% Projected gradient to rounding level, on columns that sum to one with no entry under least.
kept = (1:size(v, 1))';
for iteration = 1:10000
    old = v;
    v = v - gradient(v) / curvature;
    v = max(v - max((cumsum(sort(v, 1, 'descend'), 1) + (kept(end) - kept) * least - 1) ./ kept, [], 1), least);
    if max(abs(v(:) - old(:))) < 2e-15, return; end
end
end
