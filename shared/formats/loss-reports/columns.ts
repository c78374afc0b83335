import type { Layout } from "../table/layout.ts";
import type { Row } from "../table/row.ts";
import { LABEL_COLUMNS } from "../values/labels.ts";

const columns = {
  ...LABEL_COLUMNS,
  event: "event eventname eventid catastrophe evento nombredelevento catastrofe suceso name nombre",
  occurred: `occurred occurredon occurredat occurrence occurrencedate dateofoccurrence dateoccurred eventdate dateofloss
    lossdate ocurrido ocurrio ocurrencia fechaocurrencia fechadeocurrencia fechaevento fechadelevento fechasiniestro
    fechadelsiniestro`,
  date: `reportdate datereported reporteddate reportedon dateofreport asof asofdate asat valuationdate fechareporte
    fechadereporte fechadelreporte fechainforme fechadeinforme fechadelinforme fechadeclaracion fechadedeclaracion
    fechacorte fechadecorte date fecha weekending`,
  week: "week weeks weeknumber weekssinceevent semana semanas",
  day: "day days daynumber dayssinceevent dia dias",
  months: "months monthssinceevent developmentmonth developmentmonths devmonth devmonths agemonths ageinmonths meses",
  month: "month reportmonth reportingmonth valuationmonth mes",
  period: "reportingperiod quarter period trimestre",
  year: "year reportyear ano",
  reported: `reported reportedloss reportedlosses reportedclaims reportedamount reportedtodate reportedcumulative
    cumulativereported cumulativereportedloss cumulative cumulativeloss rl declarado declarada declarados reportado
    reportada declaradoacumulado reportadoacumulado acumulado acumulada perdidadeclarada perdidasdeclaradas
    perdidareportada perdidasreportadas perdidaacumulada siniestrosdeclarados cuantiadeclarada importedeclarado
    incurred incurredloss incurredlosses incurredclaims totalincurred cumulativeincurred incurredtodate incurrido
    paid paidloss paidlosses paidclaims claimspaid totalpaid cumulativepaid paidtodate pagado
    estimate lossestimate estimatedloss industryestimate industrylossestimate estimacion`,
  ibnrl: `ibnrl ibnr unreported unreportedloss pendiente pendientededeclarar pendientededeclaracion nodeclarado
    noreportado cuantiapendiente`,
  outstanding: `outstanding outstandingloss outstandinglosses outstandingclaims outstandingreserve outstandingreserves
    casereserve casereserves reserve reserves os oslr rbns reserva reservas`,
  increment: `increment increments incremental incrementalloss incrementalreported reportedincrement reportedincremental
    newlyreported newlosses incremento incrementos declaradoincremental`,
  ultimate: `ultimate ultimateloss finalloss final perdidafinal perdidaultima perdidatotal costefinal costofinal
    cuantiatotal definitivo ultimo ultima`,
  measure: "measure medida",
  class: "class sizeclass clase categoria",
  currency: "currency ccy moneda divisa",
};

export type ReportField = keyof typeof columns;

export const LOSS_REPORTS: Layout<ReportField> = {
  name: "a loss report",
  columns,
  needs: [
    ["event"],
    ["occurred"],
    ["date", "week", "day", "months", "month", "period"],
    ["reported", "ibnrl", "increment"],
  ],
  limit: "heldRows",
};

export type ReportRow = Row<ReportField>;
