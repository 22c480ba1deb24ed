% A hidden Markov model from Trellis, for MATLAB's Statistics and Machine Learning
% Toolbox. A row of the transitions is the state that they leave. Logs are natural.
%
% MATLAB has no start distribution: it is in state 1 before the first symbol, and
% takes a transition from there. So TRANS and EMIS get Begin as their state 1, and
% every other state's number is one higher. Without it, the first row of the
% transitions would act as the start, and give other numbers.
%
% Where paths tie, this library may choose another than Trellis does.

name = 'Dishonest casino';
states = {'F', 'L'};
symbols = {'1', '2', '3', '4', '5', '6'};
start = [1/2, 1/2];
transitions = [
    0.95, 0.05;  % 'F'
    0.1, 0.9;  % 'L'
];
emissions = [
    1/6, 1/6, 1/6, 1/6, 1/6, 1/6;  % 'F'
    0.1, 0.1, 0.1, 0.1, 0.1, 0.5;  % 'L'
];
TRANS = [0, start; zeros(numel(states), 1), transitions];
EMIS = [zeros(1, numel(symbols)); emissions];

sequence = {'3', '1', '6'};
[~, x] = ismember(sequence, symbols);

best = hmmviterbi(x, TRANS, EMIS);
bestPath = states(best(1:numel(sequence)) - 1);
[pStates, logProbability] = hmmdecode(x, TRANS, EMIS);  % ln P(x)
posterior = pStates(2:end, 1:numel(sequence));  % a column for each position

fprintf('ln P(x): %.15g\n', logProbability);
fprintf('Best path:%s\n', sprintf(' %s', bestPath{:}));
