// Tables 1 to 5 of the Mining Qualifications Authority's module ATF (diesel mechanic, revision
// 002).
import { parseGrid } from './grid.ts';

export const WORKSHOP_GRID = parseGrid(`
    fit nominal_from_mm nominal_to_mm allowance_mm plus_mm minus_mm
running               4             6         0.03    0.01     0.01
running               7            12         0.04    0.01     0.01
running              13            19         0.06    0.01     0.01
running              20            25         0.07    0.01     0.01
running              26            32         0.08    0.01     0.01
running              33            38         0.08    0.02     0.02
running              39            50         0.09    0.02     0.02
running              51            63         0.10    0.02     0.02
running              64            76         0.12    0.02     0.02
running              77           100         0.14    0.02     0.02
   push               4             6         0.01    0.01     0.00
   push               7            12         0.01    0.01     0.00
   push              13            19         0.01    0.01     0.00
   push              20            25         0.01    0.01     0.00
   push              26            32         0.02    0.01     0.01
   push              33            38         0.02    0.01     0.01
   push              39            50         0.02    0.01     0.01
   push              51            63         0.02    0.01     0.01
   push              64            76         0.03    0.01     0.01
   push              77           100         0.03    0.01     0.01
  drive               4             6         0.00    0.00     0.01
  drive               7            12         0.00    0.00     0.01
  drive              13            19        -0.01    0.00     0.01
  drive              20            25        -0.01    0.00     0.01
  drive              26            32        -0.01    0.00     0.01
  drive              33            38        -0.01    0.01     0.01
  drive              39            50        -0.01    0.01     0.01
  drive              51            63        -0.01    0.01     0.01
  drive              64            76        -0.02    0.01     0.01
  drive              77           100        -0.02    0.01     0.01
  force               4             6         0.00    0.00     0.01
  force               7            12        -0.01    0.00     0.01
  force              13            19        -0.01    0.00     0.01
  force              20            25        -0.02    0.00     0.01
  force              26            32        -0.02    0.00     0.01
  force              33            38        -0.03    0.01     0.01
  force              39            50        -0.03    0.01     0.01
  force              51            63        -0.04    0.01     0.01
  force              64            76        -0.05    0.01     0.01
  force              77           100        -0.06    0.01     0.01
 shrink               4             6        -0.01    0.00     0.01
 shrink               7            12        -0.02    0.00     0.01
 shrink              13            19        -0.02    0.00     0.01
 shrink              20            25        -0.03    0.01     0.01
 shrink              26            32        -0.04    0.01     0.01
 shrink              33            38        -0.05    0.01     0.01
 shrink              39            50        -0.06    0.01     0.01
 shrink              51            63        -0.07    0.01     0.01
 shrink              64            76        -0.08    0.01     0.01
 shrink              77           100        -0.09    0.01     0.01
`);
