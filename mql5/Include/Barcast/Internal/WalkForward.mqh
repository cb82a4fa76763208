// A walk-forward run in pieces. A row depends only on its own bars, so where the cuts fall changes no bit of it.
#include "../Results.mqh"
#include "ResultArrays.mqh"
#include "Warnings.mqh"

#define BARCAST_FIRST_PIECE_ROWS 8
// Pieces grow or shrink until one takes about this long.
#define BARCAST_PIECE_MS 1000
// Small enough to read within a tick, and far below the server's limits.
#define BARCAST_PIECE_VALUES 20000
#define BARCAST_PIECE_FITTED_BARS 10000000

class CBarcastWalkForward
  {
private:
   int m_from, m_next, m_piece_end, m_end;
   int m_piece_rows;
   CBarcastResultArrays m_arrays;
   SBarcastForecast m_all; // the warnings, and a score that holds sums until the end

public:
   CBarcastWalkForward() { Begin(0, 0); }

   void Begin(const int from, const int end)
     {
      m_from = m_next = m_piece_end = from;
      m_end = end;
      m_piece_rows = BARCAST_FIRST_PIECE_ROWS;
      m_arrays.Clear();
      m_all.Clear();
      m_all.score.mse = m_all.score.mae = m_all.score.coverage = m_all.score.interval_score = m_all.score.qlike = 0;
     }

   int From() const { return m_from; }
   int PieceStart() const { return m_next; }
   int PieceEnd() const { return m_piece_end; }
   bool IsComplete() const { return m_next == m_end; }
   double Progress() const { return m_end > m_from ? (double)(m_next - m_from) / (m_end - m_from) : 0; }

   void CutPiece(const CBarcastPlan &plan, const SBarcastBars &bars)
     {
      m_piece_end = m_end;
      // The one fit ends where a request's rows begin, so this schedule cannot be cut.
      if(plan.refit == BARCAST_REFIT_NEVER)
         return;
      int most_rows = BARCAST_PIECE_VALUES / MathMax(plan.horizon, 1) / MathMax(ArraySize(plan.reach), 1);
      m_piece_rows = MathMax(MathMin(m_piece_rows, most_rows), 1);
      int last = MathMin(m_next + m_piece_rows, m_end);
      int fits_left = BARCAST_PIECE_FITTED_BARS / MathMax(plan.window, 1);
      bool by_time = (plan.FollowsCalendar() && ArraySize(bars.times) > 0);
      for(m_piece_end = m_next + 1; m_piece_end < last; m_piece_end++)
        {
         if(!by_time || plan.PeriodStart(bars.times[m_piece_end]) != plan.PeriodStart(bars.times[m_piece_end - 1]))
            fits_left--;
         if(fits_left <= 0)
            break;
        }
     }

   // Takes the arrays out of the piece.
   void AddPiece(SBarcastForecast &piece, const ulong took_ms)
     {
      CBarcastResultArrays part;
      part.Exchange(piece);
      for(int i = 0; i < ArraySize(part.list); i++)
         Append(part.list[i].values, ArraySize(part.list[i].values) / piece.rows * (m_end - m_from),
                m_arrays.list[i].values);
      m_all.score.mse += piece.rows * piece.score.mse;
      m_all.score.mae += piece.rows * piece.score.mae;
      m_all.score.coverage += piece.rows * piece.score.coverage;
      m_all.score.interval_score += piece.rows * piece.score.interval_score;
      m_all.score.qlike += piece.rows * piece.score.qlike;
      for(int i = 0; i < ArraySize(piece.warnings); i++)
         BarcastWarn(m_all.warnings, piece.warnings[i].code, piece.warnings[i].message);
      m_next = m_piece_end;
      if(took_ms < BARCAST_PIECE_MS / 2)
         m_piece_rows *= 2;
      if(took_ms > 2 * BARCAST_PIECE_MS)
         m_piece_rows /= 2;
     }

   // Turns the last piece, which has the newest fits, into the whole run.
   void Finish(const SBarcastBars &bars, SBarcastForecast &last)
     {
      m_arrays.Exchange(last);
      ArrayResize(last.warnings, 0);
      for(int i = 0; i < ArraySize(m_all.warnings); i++)
         BarcastWarn(last.warnings, m_all.warnings[i].code, m_all.warnings[i].message);
      last.rows = m_end - m_from;
      if(last.rows > 1)
         ArrayResize(last.news, 0);
      Score(bars, last);
      m_arrays.Clear();
      m_all.Clear();
     }

private:
   static void Append(const double &part[], const int total, double &whole[])
     {
      int size = ArraySize(whole);
      if(ArraySize(part) == 0)
         return;
      ArrayResize(whole, size + ArraySize(part), total);
      ArrayCopy(whole, part, size);
     }

   static double Ratio(const double part, const double whole) { return whole > 0 ? part / whole : BarcastNaN(); }

   // Means add up over pieces. Ratios do not, so they are worked out from the rows.
   void Score(const SBarcastBars &bars, SBarcastForecast &run) const
     {
      run.score.Clear();
      run.score.bars = run.rows;
      run.score.mse = Ratio(m_all.score.mse, run.rows);
      run.score.mae = Ratio(m_all.score.mae, run.rows);
      run.score.coverage = Ratio(m_all.score.coverage, run.rows);
      run.score.interval_score = Ratio(m_all.score.interval_score, run.rows);
      run.score.qlike = Ratio(m_all.score.qlike, run.rows);
      if(ArraySize(run.mean) == 0 || ArraySize(bars.closes) == 0)
         return;
      double squares = 0, sizes = 0;
      int calls = 0, hits = 0;
      for(int row = 0; row < run.rows; row++)
        {
         double before = bars.closes[m_from + row - 1];
         double move = bars.closes[m_from + row] - before;
         double expected = run.mean[row * run.horizon] - before;
         squares += move * move;
         sizes += MathAbs(move);
         if(move == 0 || expected == 0)
            continue;
         calls++;
         if((move > 0) == (expected > 0))
            hits++;
        }
      run.score.rel_mse = Ratio(m_all.score.mse, squares);
      run.score.rel_mae = Ratio(m_all.score.mae, sizes);
      run.score.hit_rate = Ratio(hits, calls);
     }
  };
