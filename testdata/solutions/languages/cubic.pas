{ Pairs every plan of the first programme with every run of the second that does not clash with it. }
var
  n, m, l, r, j, id, start: longint;
  position, b: array[0..1000] of longint;
  x, y: array[0..500] of int64;
  plans: array[1..4] of longint;
  best, sum: int64;
begin
  assign(input, 'input.txt'); reset(input);
  assign(output, 'output.txt'); rewrite(output);
  read(n, m);
  for j := 1 to n do begin read(id); position[id] := j end;
  for j := 1 to n do begin read(x[j]); x[j] += x[j - 1] end;
  for j := 1 to m do read(b[j]);
  for j := 1 to m do begin read(y[j]); y[j] += y[j - 1] end;
  for l := 1 to n do
    for r := l - 1 to n do begin
      start := 1;
      for j := 1 to m do begin
        if (l <= position[b[j]]) and (position[b[j]] <= r) then start := j + 1;
        sum := x[r] - x[l - 1] + y[j] - y[start - 1];
        if sum > best then begin
          best := sum;
          plans[1] := l * ord(l <= r); plans[2] := r * ord(l <= r);
          plans[3] := start * ord(start <= j); plans[4] := j * ord(start <= j)
        end
      end
    end;
  writeln(best, ' ', plans[1], ' ', plans[2], ' ', plans[3], ' ', plans[4]);
  close(output)
end.
