// The words of exports' headers in other languages, by the English word that the hints know. A word that means
// something else in English, such as `art`, `data` or `land`, is left out.

/** Languages that put the main word first, and write words apart: Romance, Slavic, Semitic, Indonesian and Vietnamese. */
export const MAIN_WORD_FIRST = {
  category: `catégorie catégories categoría categorías categoria categorias rubro rubrique kategoria
    kategorija категория категории категорія rubrica kategorii рубрика κατηγορία mục категорії статья
    стаття الفئة فئة التصنيف تصنيف קטגוריה`,
  subcategory: 'subcategoría subcategoria sottocategoria podkategoria podkategorie подкатегория',
  department: `département departamento dipartimento reparto dependencia secretaria ministerio ministère
    ministero órgão lotação dział oddělení odbor отдел подразделение департамент відділ departemen depto
    dpto direção departament secretaría unidadegestora τμήμα phòng compartiment bagian dinas skpd opd
    управление министерство القسم قسم الإدارة מחלקה`,
  division: 'división divisão divisione diretoria dirección gerencia wydział divisi',
  team: 'équipe equipo squadra zespół tým команда',
  group: 'groupe grupo gruppo grupa skupina группа група раздел kelompok nhóm golongan المجموعة קבוצה',
  subgroup: 'subgrupo sottogruppo podgrupa подгруппа',
  type: `tp tipo tipologia typ rodzaj druh тип вид jenis tipologie typologie tipología tipul loại tipe
    τύπος النوع نوع סוג`,
  class: `classe clase clasificación classificação classificazione famille familia famiglia natureza
    subfamilia gamme rayon classificació`,
  sector: 'secteur setor settore sektor отрасль ramo',
  function: 'función função funzione finalidad subfunção',
  program: 'programa programma программа missione',
  project: 'projet proyecto projeto progetto проект',
  service: 'servicio serviço servizio',
  organization: 'organisme organismo entidad entidade institución instituição организация jurisdicción',
  account: 'compte cuenta conta conto účet счет contas cuentas partida',
  unit: 'unité unidad unidade unità jednostka jednotka единица satuan',
  region: 'région región região regione województwo kraj регион область',
  province: 'provincia powiat okres provinsi',
  country: 'país paese страна',
  city: 'ville commune ciudad municipio cidade comune città miasto gmina obec город kota',
  location: 'lieu emplacement ubicación localização sede sucursal almacén lokalizacja склад lokasi',
  supplier: `fournisseur proveedor fornecedor fornitore favorecido credor dostawca dodavatel поставщик
    bénéficiaire beneficiario acreedor kontrahent odbiorca получатель destinatario destinataire`,
  customer: 'cliente klient zákazník клиент контрагент',
  brand: 'marque marca marka značka бренд производитель fabricante',
  product: 'produit producto produto prodotto artículo articolo towar товар товара produk barang',
  employee: 'employé salarié empleado funcionário servidor dipendente pracownik zaměstnanec сотрудник',
  position: `puesto cargo fonction qualifica mansione stanowisko funkce pozice должность jabatan funcție
    الوظيفة תפקיד`,
  status: 'statut état situação situación estatus stato stav статус состояние',
  gender: 'sexe sexo género sesso płeć pohlaví الجنس',
  currency: 'monnaie moneda moeda valuta waluta měna валюта',
  document: 'documento',
  payment: 'paiement pago pagamento',
  name: `nm nom nombre nome libellé denominación denominazione nazwa název jméno имя название наименование
    назва nama denumire naziv όνομα الاسم اسم שם denominação designação`,
  description: `ds descripción descrição descrizione concepto histórico opis popis описание назначение
    keterangan uraian descriere περιγραφή الوصف البيان תיאור`,
  comment: `commentaire comentario observaciones observação uwagi poznámka комментарий примечание
    observación observações remarque remarques notas`,
  code: 'cd código cod codice clave clé kod kód код артикул kode şifra κωδικός الرمز رمز קוד',
  number: `numéro número numer číslo номер cnpj cpf nif cuit siret siren инн matrícula nro rut dni ruc nit
    nip ičo الرقم رقم מספר`,
  stage: 'étape etapa fase',
  activity: 'activité actividad atividade attività aktivita ação acción',
  task: 'tâche tarea tarefa úkol zadanie задача',
  company: 'société entreprise empresa azienda società firma компания perusahaan',
  chapter: 'chapitre capítulo rozdział kapitola capitolo subconcepto inciso paragraf položka',
  user: 'utilisateur usuario utente użytkownik uživatel пользователь',
  week: 'semaine semana settimana tydzień týden неделя',
  date: 'fecha дата tanggal ngày ημερομηνία التاريخ تاريخ תאריך',
  year: 'année año anno ejercicio exercício exercice rok год рік tahun',
  month: 'mois mes mese miesiąc měsíc месяц bulan',
  day: 'jour día giorno dzień день',
  age: 'edad idade età wiek věk возраст usia umur vârsta العمر גיל',
  postcode: 'cep',
  phone: 'teléfono telefone телефон',
  amount: `vl vlr montant stanziamento importe monto valor valeur valore importo suma soma somme gasto
    despesa dépense dépenses spesa presupuesto orçamento devengado kwota wartość částka сумма сума стоимость
    jumlah nilai importes valores montos ingreso ingresos receita recette recettes ricavi ventas vendas
    ventes pagado empenhado liquidado ejecutado výdaje příjmy wydatki dochody расход доход приход anggaran
    valoare iznos tiền pagu realisasi entrate uscite ποσό المبلغ مبلغ القيمة סכום totale totales totaux
    celkem razem ogółem итого всего всього imponibile imponible dotação dotación obligaciones impegni
    subvention subvención rozpočet wykonanie skutečnost réalisé znesek начислено abono`,
  price: `prix precio preço prezzo coût costo coste custo cena koszt цена ціна harga preț cijena giá τιμή
    السعر سعر מחיר`,
  salary: `salaire salario sueldo remuneração remuneración stipendio wynagrodzenie mzda зарплата оклад
    gaji rémunération vencimento vencimentos haberes retribución retribuzione salariu lương proventos
    الراتب שכר`,
  quantity: `quantité qté cantidad quantidade qtd qtde quantità existencia existencias estoque effectif
    ilość liczba množství počet количество остаток кількість cant quant qta qte unidades stok cantitate
    količina giacenza scorta stoc kho ποσότητα الكمية כמות inventario piezas peças pezzi szt sztuk ks kusů
    skladem шт plazas effectifs etp vendidos vendidas litros disponible disponibile disponível zaloga zásoba
    stan stanie`,
  hours: 'heures horas godziny hodiny часы ore godzin часов',
  duration: 'durée duración duração durata длительность tiempo temps czas',
  population: `población população popolazione habitantes abitanti ludność население habitante habitant
    habitants abitante mieszkańca obyvatel`,
  percent: `pourcentage porcentaje porcentagem percentual percentuale taux tasa taxa aliquota procent
    процент porc porcentual pourcent odsetek`,
  average: `moyenne promedio średnia průměr среднее medio moyen średni průměrná průměrný средняя средний
    prosjek`,
  latitude: 'latitud latitudine широта',
  longitude: 'longitud longitudine долгота',
  altitude: 'altitud altitudine',
  section: 'sección seção sezione sekcja',
  fund: 'fonds fondo fundo fuente fonte',
  district: 'distrito distretto arrondissement bairro barrio район',
  building: 'bâtiment edificio prédio budynek',
  room: 'salle sala кабинет',
  warehouse: 'entrepôt bodega almoxarifado magazzino magazyn',
  model: 'modèle modelo modello модель',
  color: 'couleur cor colore kolor barva цвет',
  address: 'adresse domicilio endereço indirizzo adres адрес',
  contract: 'contrat contrato contratto vínculo umowa договор',
  method: 'forma modalidad modalidade sposób способ',
  invoice: 'facture factura fatura fattura faktura nf nfe folio comprobante',
  tax: 'impuesto imposto imposta iva tva podatek dph ндс налог',
  balance: 'saldo solde zůstatek баланс',
  debit: 'débito debe addebiti дебет',
  credit: 'crédito haber avere accrediti кредит',
  weight: 'poids peso waga hmotnost вес',
  days: 'días jours giorni дней',
  months: 'meses mesi',
  center: 'centro centrum středisko',
  nationality: 'nacionalidad nacionalidade nationalité الجنسية',
  education: 'escolaridad escolaridade pendidikan образование',
  useful: 'útil utile',
  years: 'años anos anni',
  seniority: 'antigüedad ancienneté anzianità стаж',
  minimum: 'mínimo mínima minimale minimalny minimalna minimální минимальный минимальное неснижаемый',
  maximum: 'máximo máxima massimo massima maximale maksymalny maximální максимальный',
  threshold: `seuil soglia umbral alerta alerte reorden reposición reposição riordino réapprovisionnement
    próg порог`,
  limit: 'límite лимит',
  low: 'bajo baja bajas bajos baixo faible mini basso niski nízký низкий',
  safety: 'seguridad segurança sécurité sicurezza',
  optimal: 'óptimo ottimale optymalny',
  cover: 'cobertura couverture copertura',
  index: 'índice wskaźnik indeks индекс indicador',
  factor: 'facteur fator fattore coeficiente coefficiente współczynnik koeficient коэффициент',
  rate: 'cambio cotação cotización tarifa stawka sazba kurz ставка курс quotité',
  growth: 'crecimiento crescimento croissance crescita wzrost růst рост прирост',
  change: 'variación variação variazione évolution zmiana změna изменение',
  share: 'participación participação incidenza udział podíl доля avance',
  score: 'puntaje puntuación pontuação punteggio calificación ocena рейтинг оценка',
  level: 'nivel niveau livello poziom úroveň уровень échelon grado',
  terms: 'plazo prazo délai parcelas jornada',
  quarter: 'trimestre kwartał čtvrtletí квартал',
  received: 'entrada entradas przychód',
  issued: 'salida salidas saída saídas rozchód',
  worked: 'trabajados trabajadas trabalhados trabalhadas travaillés travaillées lavorati lavorate',
  period: 'periodo',
  subclass: 'subclasse subclase sottoclasse podklasa',
};

/** Languages that put the main word last, and often join it to the one before: `Produktgruppe`, `tuoteryhmä`, `商品分類`. */
export const MAIN_WORD_LAST = {
  category: `kategorie kategorien kategori categorie kategória rubrik rubriek 分類 分类 類別 类别 カテゴリ カテゴリー 費目 科目
    大項目 카테고리 분류 kostenart kostensoort kategoria 品类 品目 类目 類目 ジャンル 항목`,
  subcategory:
    'unterkategorie underkategori subcategorie alakategoria 中項目 小項目 小分類 小分类 子分类 소분류',
  department: `abteilung kostenstelle afdeling kostenplaats avdelning avdeling förvaltning kostnadsställe
    osasto kustannuspaikka osztály departman bölüm 部門 部门 部署 所属 부서 fachbereich referat dezernat ressort
    hallinnonala 部局 单位名称 소속 ansvar`,
  division: 'bereich divisie toimiala 事業部 事业部',
  team: 'tiimi チーム 团队 팀',
  activity: 'aktivität tätigkeit activiteit aktivitet verksamhet virksomhed',
  company: 'gesellschaft unternehmen bedrijf företag yritys 会社 公司 buchungskreis',
  user: 'benutzer gebruiker användare käyttäjä',
  group: 'gruppe groep grupp ryhmä csoport グループ 分组 그룹',
  type: 'soort tyyppi típus tür türü 種類 種別 区分 类型 類型 유형 구분 종류 kontoart buchungsart umsatzart laji',
  class: 'klasse luokka',
  project: 'projekt prosjekt projekti proje プロジェクト 项目 프로젝트',
  account: 'konto rekening tili számla hesap 口座 账户 계정 账号',
  unit: 'einheit eenheid enhet enhed yksikkö birim 単位 单位 單位 단위',
  region: 'bundesland provincie fylke maakunta megye 都道府県 地域 地区 省份 지역',
  city: 'stadt gemeinde gemeente kommun kommune kunta kaupunki şehir 城市 市区町村',
  location: 'standort lagerort filiale locatie toimipaikka sijainti 場所 店舗 仓库 地点 lokasyon',
  supplier: `lieferant empfänger auftraggeber begünstigter beguenstigter leverancier leverantör leverandør
    toimittaja tedarikçi 仕入先 供应商 供應商 거래처 交易对方 商户 对方户名 取引先 支払先 가맹점 ontvanger mottaker mottagare modtager
    saaja`,
  customer: 'kunde klant asiakas müşteri 顧客 客户 고객',
  brand: 'marke hersteller valmistaja メーカー 品牌 브랜드',
  product: 'produkt artikel tuote termék ürün 商品 产品 產品 상품',
  employee: 'mitarbeiter medewerker anställd työntekijä 社員 员工 직원',
  position: 'funktion functie befattning stilling nimike tehtävä 役職 职位 직급 unvan 岗位 職種 직위',
  status: 'zustand tila durum 状態 状态 狀態 상태',
  gender: 'geschlecht geslacht kön sukupuoli 性別 性别 성별',
  currency: 'währung waehrung valuutta 通貨 币种',
  name: 'bezeichnung naam namn navn nimi név 名称 名稱 名前 氏名 姓名 品名 이름 megnevezés',
  description: `beschreibung verwendungszweck buchungstext omschrijving beskrivning beskrivelse kuvaus selite açıklama
    内容 摘要 説明 描述 说明 내용`,
  comment: 'bemerkung kommentar notiz opmerking 備考 备注 備註 メモ 비고',
  code: 'schlüssel koodi tunnus kodu コード 代码 代碼 编码 料號 코드',
  number: 'nummer 番号 编号 編號 序号 項次 번호 单号 訂單號 订单号 blz',
  date: 'datum dato päivämäärä pvm tarih 日付 年月日 日期 날짜',
  year: 'jahr jaar vuosi yıl 年度 年份 연도 geschäftsjahr',
  month: 'monat maand månad kuukausi 月份',
  day: 'wochentag 曜日 星期 요일',
  age: 'leeftijd ålder ikä 年齢 年龄 나이',
  postcode: 'postleitzahl postinumero',
  amount: `betrag umsatz summe ansatz kosten ausgaben einnahmen bedrag belopp beløb beløp summa kostnad
    kustannus összeg tutar 金額 金额 支出 収入 收入 合計 合计 費用 费用 予算 预算 금액 wert waarde utfall brutto netto 売上 総額 总额 总价
    售价 成本 决算 決算 予算額 決算額 예산액 매출 ergebnis zuwendung begroting realisatie omzet bevilgning regnskap regnskab
    budsjett anslag euroa utgift udgift inntekt indtægt intäkt wareneinsatz ersatz`,
  price: 'preis prijs pris hinta fiyat 価格 単価 价格 单价 單價 가격 단가 egységár',
  salary: 'gehalt lohn salaris lønn månadslön palkka maaş 給与 工资 급여',
  quantity: `menge anzahl bestand stück aantal voorraad antal antall määrä kpl mennyiség miktar adet 数量 數量
    在庫 库存 人数 수량 készlet varasto lagersaldo stk stückzahl stuks beholdning årsverk vzä stellen lager`,
  hours: 'stunden uren timmar tunnit 工数 工时 timer',
  duration: 'dauer duur kesto zeitaufwand arbeitszeit 时长 作業時間',
  population: `einwohner bevölkerung inwoners folkmängd väkiluku nüfus 人口 인구 kopf inwoner innbygger
    innbyggere invånare indbyggere`,
  percent: 'prozent steuersatz prosentti oran 割合 比例 비율 prosent',
  average: `durchschnitt gemiddelde keskiarvo 平均 평균 gemiddeld genomsnitt gjennomsnitt gennemsnit snitt
    mittelwert snittlön medellön`,
  latitude: 'breitengrad 緯度 纬度 위도',
  longitude: 'längengrad 経度 经度 경도',
  balance: 'kontostand bakiye 余额 餘額 残高 잔액',
  debit: 'soll debet borç 借方 出金 출금',
  credit: 'haben kredit alacak 貸方 贷方 入金 입금',
  method: '方式 方法',
  invoice: 'beleg rechnung factuur lasku',
  tax: 'mwst steuer btw moms alv kdv',
  weight: 'gewicht vikt paino 重量',
  room: 'raum',
  building: 'gebäude gebouw',
  model: 'modell 型号 型番',
  color: 'farbe kleur färg väri 颜色',
  address: 'anschrift osoite 住所 地址 주소',
  days: 'tage dagen dagar',
  months: 'monate maanden',
  years: 'nutzungsdauer 年限 耐用年数 내용연수',
  sector: '분야 부문 行业 業種',
  education: 'eğitim 学历',
  share: 'anteil andel aandeel osuus',
  minimum: 'mindest minimum minimi melde sicherheits minimilager',
  maximum: 'höchst maximal maximum',
  threshold: `schwelle drempel bestelniveau beställningspunkt bestillingspunkt hälytysraja sollbestand
    grenzwert mindestbestellmenge verpackungseinheit`,
  low: 'niedriger geringer',
  index: 'index indeks indeksi',
  factor: 'faktor kerroin',
  rate: `kurs wechselkurs koers kurssi satz sats tarief auslastung beschäftigungsgrad
    sysselsättningsgrad`,
  growth: 'wachstum wachstumsrate groei vekst vækst tillväxt kasvu',
  change: 'veränderung endring ændring förändring muutos',
  level: 'stufe ebene nivå',
  terms: 'lieferzeit levertijd laufzeit zahlungsziel',
  odometer: 'kilometerstand tachostand tellerstand mätarställning',
  chapter: 'kapitel kapittel hoofdstuk einzelplan momentti',
  week: 'woche vecka viikko',
  quarter: 'quartal kwartaal kvartal',
  period: 'periode',
};

/** English words as databases shorten them. */
export const SHORTENED = {
  account: 'acct',
  amount: 'amt amnt',
  balance: 'bal',
  category: 'catg ctgy catagory',
  division: 'div',
  group: 'grp',
  hours: 'hrs',
  location: 'loc whse',
  program: 'prog pgm',
  project: 'proj',
  quantity: 'qnty',
  supplier: 'vend vndr',
  weight: 'wt wgt',
  product: 'prod',
};
