{ The IOI's form in Pascal. For each number of minutes in turn, the weak robots and then the small
  ones take, from the least limit up, the toys that the other kind would find hardest. }
unit robots;

interface

function putaway(A, B, T: LongInt; var X, Y, W, S: array of LongInt): LongInt;

implementation

var
  gone: array[0..999999] of Boolean;

{ Lets each robot take toys whose `need` is below its limit, and returns how many were taken. }
function work(robots, toys, minutes: LongInt; var limit, need, other: array of LongInt): LongInt;
var
  robot, i, j, best: LongInt;
begin
  work := 0;
  for robot := 0 to robots - 1 do
  begin
    for i := robot + 1 to robots - 1 do
      if limit[i] < limit[robot] then
      begin
        j := limit[i]; limit[i] := limit[robot]; limit[robot] := j;
      end;
    for i := 1 to minutes do
    begin
      best := -1;
      for j := 0 to toys - 1 do
        if not gone[j] and (need[j] < limit[robot]) and ((best < 0) or (other[j] > other[best])) then
          best := j;
      if best < 0 then Break;
      gone[best] := True;
      Inc(work);
    end;
  end;
end;

function putaway(A, B, T: LongInt; var X, Y, W, S: array of LongInt): LongInt;
var
  minutes, taken: LongInt;
begin
  for minutes := 1 to T do
  begin
    FillChar(gone, T, 0);
    taken := work(A, T, minutes, X, W, S);
    if taken + work(B, T, minutes, Y, S, W) = T then Exit(minutes);
  end;
  putaway := -1;
end;

end.
