(* The twin of reach.mcrl2. *)
type cell = { x : int; y : int }
module Cells = Set.Make (struct
  type t = cell
  let compare a b = if a.x <> b.x then Int.compare a.x b.x else Int.compare a.y b.y
end)
let rec walls n seed w blocked =
  if n = 0 then blocked
  else walls (n - 1) ((seed * 48271 + 11) mod 2147483647) w (Cells.add { x = seed mod w; y = seed / w mod w } blocked)
let jump c dx dy w blocked next =
  let target = { x = (c.x + dx + 2 * w) mod w; y = (c.y + dy + 2 * w) mod w } in
  if Cells.mem target blocked then next else Cells.add target next
let rec jumps front w blocked next =
  if Cells.is_empty front then next
  else
    let c = Cells.min_elt front in
    jumps (Cells.remove c front) w blocked
      (jump c 1 2 w blocked (jump c 2 (-1) w blocked (jump c (-1) (-2) w blocked
         (jump c (-2) 1 w blocked (jump c 2 1 w blocked next)))))
let rec explore front seen w blocked sum =
  if Cells.is_empty front then sum + Cells.cardinal seen
  else
    let next = jumps front w blocked Cells.empty in
    explore (Cells.diff next seen) (Cells.union seen next) w blocked
      ((sum * 3 + Cells.cardinal (Cells.inter next seen)) mod 1000003)
let () =
  let n = int_of_string Sys.argv.(1) in
  let w = int_of_float (sqrt (float_of_int n)) + 1 and start = Cells.singleton { x = 0; y = 0 } in
  Printf.printf "%d\n" (explore start start w (walls (n / 8) 1 w Cells.empty) 0)
