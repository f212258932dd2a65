{ Delphi can name a text file while opening it, as in reset(input, 'input.txt').
  An error is left pending, so the program's own setting decides whether it is fatal. }
unit delphi_files;
{$I-}

interface

procedure Reset(var f: Text; const name: ansistring); overload;
procedure Rewrite(var f: Text; const name: ansistring); overload;

implementation

procedure Reset(var f: Text; const name: ansistring);
begin
  Assign(f, name);
  System.Reset(f)
end;

procedure Rewrite(var f: Text; const name: ansistring);
begin
  Assign(f, name);
  System.Rewrite(f)
end;

end.
